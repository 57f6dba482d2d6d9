-- Deletes an invitation, so that its link stops working.
create or replace function public.withdraw_invitation(p_workspace_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.open_invitation(p_workspace_id, p_id);
  delete from public.invitations where id = p_id;
  perform private.audit_workspace(p_workspace_id, 'invitation.withdrawn', p_id);
end $$;
grant execute on function public.withdraw_invitation(uuid, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: d2be4b2e
