-- The addresses or names under which a provider may know a record's person.
create or replace function private.scim_names(v private.scim_users) returns text[]
language sql immutable set search_path = ''
return array[v.address, lower(v.user_name)];

-- To change this, edit it and run `npm run db:function`. Leave this line: 774f6425
