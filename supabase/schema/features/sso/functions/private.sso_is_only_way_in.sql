-- Whether only this team's provider has ever opened an account, so that its address is the directory's to give.
create or replace function private.sso_is_only_way_in(p_workspace_id uuid, p_user_id uuid) returns boolean
language sql stable set search_path = ''
return not private.has_factor(p_user_id) and not exists (
  select from private.passwords where user_id = p_user_id
  union all select from private.identities where user_id = p_user_id
  union all select from public.sessions where user_id = p_user_id and only_workspace_id is null
  union all select from private.sign_ins where user_id = p_user_id and network not like '% for a team'
  union all select from public.memberships m join public.workspaces w on w.id = m.workspace_id
    where m.user_id = p_user_id and w.id <> p_workspace_id and w.personal_user_id is null);

-- To change this, edit it and run `npm run db:function`. Leave this line: 6e2f7f36
