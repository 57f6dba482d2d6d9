-- Deletes a group, and works out the roles of its members again.
create or replace function public.scim_delete_group(p_hash text, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.scim_begin_change(p_hash);
  v private.scim_groups := (select g from private.scim_groups g where workspace_id = v_workspace_id and id = p_id);
begin
  if v.id is null then
    perform private.refuse(404, 'That group was not found.');
  end if;
  perform private.scim_mark_stale(v.id) where v.role is not null;
  delete from private.scim_groups where id = v.id;
  perform private.audit_workspace(v_workspace_id, 'scim.group_deleted', v.id, jsonb_build_object('name', v.display_name));
  perform private.scim_apply_roles(v_workspace_id);
end $$;
grant execute on function public.scim_delete_group(text, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 20d909b1
