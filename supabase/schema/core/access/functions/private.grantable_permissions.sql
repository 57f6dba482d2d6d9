-- The permissions that a defined role can be given. Those that only an owner has, and no key, amount to owning the team.
create or replace function private.grantable_permissions() returns text[]
language sql stable set search_path = ''
return array(
  select name from private.all_permissions where name <> 'workspace:read' and (for_keys or least_role < 'owner') order by name collate "C");

-- To change this, edit it and run `npm run db:function`. Leave this line: 0c2cc222
