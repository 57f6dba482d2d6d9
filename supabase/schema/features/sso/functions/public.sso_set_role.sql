-- Sets the role of people who join through the provider.
create or replace function public.sso_set_role(p_workspace_id uuid, p_role public.workspace_role) returns void
language sql security definer set search_path = '' as $$
  select private.sso_require_owner(p_workspace_id);
  with changed as (update private.sso_connections set default_role = p_role where workspace_id = p_workspace_id returning 1)
  select private.audit_workspace(p_workspace_id, 'sso.role_changed', null, jsonb_build_object('role', p_role)) from changed;
$$;
grant execute on function public.sso_set_role(uuid, public.workspace_role) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 3a93e4ae
