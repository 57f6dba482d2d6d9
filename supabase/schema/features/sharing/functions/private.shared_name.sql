-- A table's name, or null once its resource has been removed.
create or replace function private.shared_name(p_table regclass) returns text
language sql stable set search_path = ''
return (select relname from pg_catalog.pg_class where oid = p_table and relnamespace = 'public'::regnamespace);

-- To change this, edit it and run `npm run db:function`. Leave this line: 245769c8
