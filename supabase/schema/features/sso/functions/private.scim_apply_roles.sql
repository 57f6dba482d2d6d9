-- Applies changes of group to roles, never an owner's. What one request cannot finish is left to a job.
-- Of the roles of someone's groups they get the one with the most permissions, which among built-in roles is the highest.
create or replace function private.scim_apply_roles(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform set_config('app.by_directory', 'on', true);
  with ranked as materialized (
    select role, cardinality(private.role_permissions(role)) as size, private.built_in_role(role) as rank
    from private.scim_groups where workspace_id = p_workspace_id and role is not null group by role
  ), due as (
    select id, role as was, (
      select role from private.scim_members join private.scim_groups g on g.id = group_id join ranked using (role)
      where member_id = u.id order by size desc, rank desc nulls last, role limit 1) as role
    from private.scim_users u where workspace_id = p_workspace_id and is_stale limit 300
  ), noted as (
    update private.scim_users u set role = due.role, is_stale = false from due where u.id = due.id
    returning user_id, active and due.role is distinct from was as is_changed, coalesce(due.role, private.scim_default_role(p_workspace_id)) as role
  )
  update public.memberships m set role = m.role, defined_role = noted.role from noted
  where workspace_id = p_workspace_id and m.user_id = noted.user_id and is_changed
    and coalesce(m.defined_role, m.role::text) not in ('owner', noted.role);
  if exists (select from private.scim_users where workspace_id = p_workspace_id and is_stale) then
    perform graphile_worker.add_job('scim_roles', json_build_object('workspace', p_workspace_id), job_key => 'scim_roles:' || p_workspace_id);
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: e51e56a9
