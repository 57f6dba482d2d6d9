-- Inviting an address again replaces its invitation, and the earlier link stops working.
-- p_defined_role takes any role, and stands in for the built-in p_role.
create or replace function public.invite_member(
  p_workspace_id uuid, p_email text, p_role public.workspace_role, p_seconds integer, p_defined_role text default null
) returns void language plpgsql security definer set search_path = '' as $$
declare
  v_role text := coalesce(p_defined_role, p_role::text);
  v_id uuid;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_may_give(p_workspace_id, given) from (
    select v_role union all
    select coalesce(defined_role, role::text) from public.invitations where workspace_id = p_workspace_id and email = p_email) roles (given);
  perform private.require_recent_auth();
  if private.role_of(p_workspace_id, (select id from public.users where email = p_email)) is not null then
    perform private.refuse(409, 'That person is already a member.');
  end if;
  delete from public.invitations where workspace_id = p_workspace_id and email = p_email;
  insert into public.invitations (workspace_id, email, role, defined_role, invited_by, expires_at)
  values (p_workspace_id, p_email, p_role, p_defined_role, auth.uid(), now() + make_interval(secs => p_seconds)) returning id into v_id;
  perform private.audit_workspace(p_workspace_id, 'invitation.sent', v_id, jsonb_build_object('role', private.role_name(v_role)));
  perform private.queue_mail('invitation', p_email, jsonb_build_object('id', v_id));
end $$;
grant execute on function public.invite_member(uuid, text, public.workspace_role, integer, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0cc085fd
