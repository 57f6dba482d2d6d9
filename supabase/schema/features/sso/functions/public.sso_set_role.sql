-- Sets the role of people who join through the provider. p_defined_role takes any role, and stands in for the built-in p_role.
create or replace function public.sso_set_role(p_workspace_id uuid, p_role public.workspace_role default null, p_defined_role text default null)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_role text := coalesce(p_defined_role, p_role::text);
begin
  perform private.sso_require_owner(p_workspace_id);
  perform private.require_may_give(p_workspace_id, v_role);
  update private.sso_connections set default_role = v_role where workspace_id = p_workspace_id;
  if found then
    perform private.audit_workspace(p_workspace_id, 'sso.role_changed', null, jsonb_build_object('role', private.role_name(v_role)));
  end if;
end $$;
grant execute on function public.sso_set_role(uuid, public.workspace_role, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4da0e93f
