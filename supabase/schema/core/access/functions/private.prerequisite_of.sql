-- What must come with a permission: changing rows needs the right to read them, and so does working with the members.
create or replace function private.prerequisite_of(p_permission text) returns text
language sql stable set search_path = ''
return case when p_permission in ('members:manage', 'api_keys:manage', 'audit:read') then 'members:list' else (
  select name from private.all_permissions
  where name in (split_part(p_permission, ':', 1) || ':read',
    case when p_permission ~ ':(own|create)$' then split_part(p_permission, ':', 1) || ':read:own' end)
  order by length(name) desc limit 1) end;

-- To change this, edit it and run `npm run db:function`. Leave this line: a5d8c4cf
