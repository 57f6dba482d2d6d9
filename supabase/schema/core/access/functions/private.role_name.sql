-- What people call a role.
create or replace function private.role_name(p_role text) returns text
language sql stable set search_path = ''
return coalesce((select name from private.role_definitions where id = p_role), p_role);

-- To change this, edit it and run `npm run db:function`. Leave this line: 35dba4d3
