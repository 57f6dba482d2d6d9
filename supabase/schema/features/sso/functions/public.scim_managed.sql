-- For the members page: who is the directory's to remove, and whether it also gives their role. Empty unless the caller manages members.
create or replace function public.scim_managed(p_workspace_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_object_agg(user_id, role is not null), '{}') from private.scim_users join private.scim_tokens using (workspace_id)
  where workspace_id = p_workspace_id and active and user_id is not null
    and p_workspace_id in (select private.workspaces_permitting('members:manage'));
$$;
grant execute on function public.scim_managed(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 76806a47
