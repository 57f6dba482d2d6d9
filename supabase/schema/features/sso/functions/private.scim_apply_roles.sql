-- Applies changes of group to roles, never an owner's. What one request cannot finish is left to a job.
create or replace function private.scim_apply_roles(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform set_config('app.by_directory', 'on', true);
  with due as (
    select id, role as was, (select max(g.role) from private.scim_members join private.scim_groups g on g.id = group_id where member_id = u.id) as role
    from private.scim_users u where workspace_id = p_workspace_id and is_stale limit 300
  ), noted as (
    update private.scim_users u set role = due.role, is_stale = false from due where u.id = due.id
    returning user_id, active and due.role is distinct from was as is_changed, coalesce(due.role, private.scim_default_role(p_workspace_id)) as role
  )
  update public.memberships m set role = noted.role from noted
  where workspace_id = p_workspace_id and m.user_id = noted.user_id and is_changed and m.role not in ('owner', noted.role);
  if exists (select from private.scim_users where workspace_id = p_workspace_id and is_stale) then
    perform graphile_worker.add_job('scim_roles', json_build_object('workspace', p_workspace_id), job_key => 'scim_roles:' || p_workspace_id);
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: e7b6b2a9
