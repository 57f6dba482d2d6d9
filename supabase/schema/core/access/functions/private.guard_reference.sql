-- For a column with a foreign key to another resource. It then takes only a row that its writer can read.
-- This is checked after the policies, as the key is. A child's policy would refuse a missing parent as forbidden, so that comes first.
-- A parent with many children is also erased in batches.
create or replace function private.guard_reference(p_table regclass, p_column text, p_is_parent boolean default false) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger %I %s insert or update of %I on %s for each row execute function private.check_reference(%3$L)',
    'check_' || p_column, case when p_is_parent then 'before' else 'after' end, p_column, p_table);
  if p_is_parent then
    perform private.allow_row_erasure(confrelid) from pg_catalog.pg_constraint
    join pg_catalog.pg_attribute on attrelid = conrelid and attnum = any (conkey) where conrelid = p_table and contype = 'f' and attname = p_column;
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4e86bcc5
