-- The role of someone who is in no mapped group.
create or replace function private.scim_default_role(p_workspace_id uuid) returns text
language sql stable set search_path = ''
return coalesce((select default_role from private.sso_connections where workspace_id = p_workspace_id), 'viewer');

-- To change this, edit it and run `npm run db:function`. Leave this line: 1dee6013
