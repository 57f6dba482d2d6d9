-- Deletes a role of a team's own. Its members and its invitations get p_move_to, which the caller must be able to give.
create or replace function public.delete_role_definition(p_workspace_id uuid, p_id text, p_version integer, p_move_to text default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  was private.role_definitions := private.open_role(p_workspace_id, coalesce(p_id, ''), p_version);
begin
  if p_move_to <> p_id then
    perform private.require_may_give(p_workspace_id, p_move_to);
    update public.memberships set role = role, defined_role = p_move_to where defined_role = p_id;
    update public.invitations set defined_role = p_move_to where defined_role = p_id;
  elsif exists (select from public.memberships where defined_role = p_id union all select from public.invitations where defined_role = p_id) then
    perform private.refuse(409, format('People have the role “%s”, or are invited to it. Reload, and choose the role that they get instead.', was.name));
  end if;
  delete from private.role_definitions where id = p_id;
  perform private.audit_workspace(p_workspace_id, 'workspace.role_deleted', p_id::uuid, jsonb_build_object('name', was.name));
end $$;
grant execute on function public.delete_role_definition(uuid, text, integer, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1b50b389
