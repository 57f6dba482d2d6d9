-- A user's role in a workspace, built in or not. Null if they are not a member.
create or replace function private.member_role(p_workspace_id uuid, p_user_id uuid) returns text
language sql stable set search_path = ''
return (select coalesce(defined_role, role::text) from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id and removed_at is null);

-- To change this, edit it and run `npm run db:function`. Leave this line: 0757987c
