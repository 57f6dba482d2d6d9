-- Drops retired tables for good, and lets go of their files.
create or replace function private.drop_retired_tables(variadic p_tables regclass[]) returns void
language plpgsql set search_path = '' as $$
begin
  delete from public.file_holds where row_table = any (p_tables);
  execute format('drop table %s', array_to_string(p_tables, ', '));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: a0b30c8a
