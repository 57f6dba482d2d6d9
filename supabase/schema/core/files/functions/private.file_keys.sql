-- Each foreign key to a file: its table, its column, and the column that says who owns the row.
create or replace function private.file_keys() returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('holder', conrelid::bigint, 'key', attname, 'owner', (
    select max(o.attname::text) from pg_catalog.pg_attribute o where o.attrelid = conrelid and o.attname in ('workspace_id', 'user_id')))), '[]')
  from pg_catalog.pg_constraint
  join pg_catalog.pg_attribute on attrelid = conrelid and attnum = conkey[array_position(confkey, 1::smallint)]
  where confrelid = 'public.files'::regclass and contype = 'f';
$$;
grant execute on function private.file_keys() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 63f5d119
