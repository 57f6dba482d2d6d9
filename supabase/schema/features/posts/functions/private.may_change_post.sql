-- Whether the caller may change a post: their own with posts:write, anyone's with posts:manage.
create or replace function private.may_change_post(p_workspace_id uuid, p_author_id uuid) returns boolean
language sql stable security definer set search_path = ''
return p_workspace_id in (
  select private.workspaces_permitting(case when p_author_id = auth.uid() then 'posts:write' else 'posts:manage' end)
);
grant execute on function private.may_change_post(uuid, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: fb649243
