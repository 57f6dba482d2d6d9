-- A user's role in a workspace, or null if they are not a member.
create or replace function private.role_of(p_workspace_id uuid, p_user_id uuid) returns public.workspace_role
language sql stable set search_path = ''
return (select role from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id and removed_at is null);

-- To change this, edit it and run `npm run db:function`. Leave this line: 861cdf62
