-- An account's address was proved by a mailed link or by its provider, so this needs no token.
create or replace function public.answer_invitation(p_id uuid, p_accept boolean) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_email text := (select email from public.users where id = private.require_user());
  v public.invitations;
begin
  perform private.lock_team(workspace_id) from public.invitations where id = p_id and email = v_email;
  delete from public.invitations where id = (select id from private.good_invitations where id = p_id and email = v_email) returning * into v;
  if not found then
    perform private.refuse(410, 'This invitation has expired, or was withdrawn or used. Ask for a new one.');
  elsif p_accept then
    insert into public.memberships (workspace_id, user_id, role, defined_role)
    values (v.workspace_id, auth.uid(), v.role, v.defined_role) on conflict do nothing;
  else
    -- They are no member, so the team's log gets neither their id nor their network address.
    insert into public.audit_events (workspace_id, action, target_id, details) values (v.workspace_id, 'invitation.declined', p_id, '{}');
  end if;
  return v.workspace_id;
end $$;
grant execute on function public.answer_invitation(uuid, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: ac10d749
