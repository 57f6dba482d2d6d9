-- For a column with a foreign key to another resource. It then takes only a row that its writer can read.
-- This is checked after the policies, as the key is. A child's policy would refuse a missing parent as forbidden, so that comes first.
create or replace function private.guard_reference(p_table regclass, p_column text, p_is_parent boolean default false) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger %I %s insert or update of %I on %s for each row execute function private.check_reference(%3$L)',
    'check_' || p_column, case when p_is_parent then 'before' else 'after' end, p_column, p_table);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b0dc736d
