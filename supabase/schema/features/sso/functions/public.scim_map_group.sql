-- Sets the role that a group gives its members, or none. p_defined_role takes any role, and stands in for the built-in p_role.
create or replace function public.scim_map_group(
  p_workspace_id uuid, p_id uuid, p_role public.workspace_role default null, p_defined_role text default null
) returns void language plpgsql security definer set search_path = '' as $$
declare
  v_role text := coalesce(p_defined_role, p_role::text);
  v_name text;
begin
  perform private.sso_require_owner(p_workspace_id);
  perform private.require_may_give(p_workspace_id, v_role) where v_role is not null;
  update private.scim_groups set role = v_role where workspace_id = p_workspace_id and id = p_id returning display_name into v_name;
  if not found then
    perform private.refuse(404, 'That group was not found.');
  end if;
  perform private.audit_workspace(p_workspace_id, 'scim.group_mapped', p_id,
    jsonb_build_object('name', v_name, 'role', coalesce(private.role_name(v_role), 'no role')));
  perform private.scim_mark_stale(p_id);
  perform private.scim_apply_roles(p_workspace_id);
end $$;
grant execute on function public.scim_map_group(uuid, uuid, public.workspace_role, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: cd769a7b
