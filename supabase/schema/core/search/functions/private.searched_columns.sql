-- The columns that a search covers: the text and the numbers that people both read and write. So one that is added later
-- is searched by default, and a hidden one never. A counter is written only as its row is inserted.
create or replace function private.searched_columns(p_table regclass) returns table (place smallint, name text, is_number boolean)
language sql stable set search_path = '' as $$
  select attnum, attname::text, atttypid <> 'pg_catalog.text'::regtype from pg_catalog.pg_attribute
  where attrelid = p_table and atttypid = any ('{text, int4, int8, numeric}'::regtype[])
    and has_column_privilege('authenticated', attrelid, attnum, 'select')
    and (has_column_privilege('authenticated', attrelid, attnum, 'update')
      or atttypid = 'pg_catalog.int8'::regtype and has_column_privilege('authenticated', attrelid, attnum, 'insert'));
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7a3d5df6
