-- Whether a member who signed in now would hold any of these permissions.
create or replace function private.member_holds(p_workspace_id uuid, p_user_id uuid, p_permissions text[]) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (
    select from private.member_permissions m
    join public.workspaces w on w.id = m.workspace_id and w.suspended_at is null
    join public.users u on u.id = m.user_id and u.suspended_at is null
    where (m.workspace_id, m.user_id) = (p_workspace_id, p_user_id) and m.permission = any (p_permissions)
      and (not w.requires_second_factor or private.has_factor(u.id)));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 784bb196
