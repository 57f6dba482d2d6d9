-- Refuses a role that this workspace does not have. Another workspace's gets the same words as a deleted one.
create or replace function private.require_role_exists(p_workspace_id uuid, p_role text) returns void
language sql stable set search_path = '' as $$
  select private.refuse(422, 'There is no such role here, or no longer. Reload, then choose another.')
  where private.built_in_role(p_role) is null and not exists (
    select from private.role_definitions where id = p_role and p_workspace_id = coalesce(workspace_id, p_workspace_id));
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 205fc107
