-- Sets the role that a group gives its members, or none.
create or replace function public.scim_map_group(p_workspace_id uuid, p_id uuid, p_role public.workspace_role default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_name text;
begin
  perform private.sso_require_owner(p_workspace_id);
  update private.scim_groups set role = p_role where workspace_id = p_workspace_id and id = p_id returning display_name into v_name;
  if not found then
    perform private.refuse(404, 'That group was not found.');
  end if;
  perform private.audit_workspace(p_workspace_id, 'scim.group_mapped', p_id, jsonb_build_object('name', v_name, 'role', coalesce(p_role::text, 'no role')));
  perform private.scim_mark_stale(p_id);
  perform private.scim_apply_roles(p_workspace_id);
end $$;
grant execute on function public.scim_map_group(uuid, uuid, public.workspace_role) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 9bb93308
