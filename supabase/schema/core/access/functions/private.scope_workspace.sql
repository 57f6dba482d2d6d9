-- The workspace that the caller's token is limited to, as a Scope's is. Null for a UserScope.
create or replace function private.scope_workspace() returns uuid
language sql stable set search_path = ''
return (auth.jwt() ->> 'workspace_id')::uuid;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5ec02669
