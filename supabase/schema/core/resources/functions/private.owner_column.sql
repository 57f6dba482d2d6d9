-- Whose rows a table holds: 'workspace_id' or 'user_id'.
create or replace function private.owner_column(p_table regclass) returns text
language sql stable set search_path = ''
return (select max(attname::text) from pg_catalog.pg_attribute where attrelid = p_table and attname in ('workspace_id', 'user_id'));

-- To change this, edit it and run `npm run db:function`. Leave this line: 827e250b
