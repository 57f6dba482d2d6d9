-- Inviting an address again replaces its invitation, and the earlier link stops working.
create or replace function public.invite_member(p_workspace_id uuid, p_email text, p_role public.workspace_role, p_seconds integer)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_rank(p_workspace_id,
    greatest(p_role, (select role from public.invitations where workspace_id = p_workspace_id and email = p_email)));
  perform private.require_recent_auth();
  if private.role_of(p_workspace_id, (select id from public.users where email = p_email)) is not null then
    perform private.refuse(409, 'That person is already a member.');
  end if;

  delete from public.invitations where workspace_id = p_workspace_id and email = p_email;
  insert into public.invitations (workspace_id, email, role, invited_by, expires_at)
  values (p_workspace_id, p_email, p_role, auth.uid(), now() + make_interval(secs => p_seconds)) returning id into v_id;
  perform private.audit_workspace(p_workspace_id, 'invitation.sent', v_id, jsonb_build_object('role', p_role));
  perform private.queue_mail('invitation', p_email, jsonb_build_object('id', v_id));
end $$;
grant execute on function public.invite_member(uuid, text, public.workspace_role, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5cf29a6f
