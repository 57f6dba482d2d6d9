-- Whether a member may give a role or take it away: only if they hold all of its permissions.
-- Among built-in roles rank decides, which implies that. Only an owner makes an owner.
create or replace function private.may_give(p_workspace_id uuid, p_user_id uuid, p_role text) returns boolean
language sql stable set search_path = '' as $$
  select own is not null and coalesce(private.built_in_role(own) >= private.built_in_role(p_role),
    p_role <> 'owner' and private.role_permissions(p_role) <@ private.role_permissions(own))
  from private.member_role(p_workspace_id, p_user_id) own;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: a8d2769a
