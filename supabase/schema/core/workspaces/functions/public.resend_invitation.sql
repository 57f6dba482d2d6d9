-- Sends an invitation again, with a new link and a new expiry.
create or replace function public.resend_invitation(p_workspace_id uuid, p_id uuid, p_seconds integer) returns void
language sql security definer set search_path = '' as $$
  select public.invite_member(workspace_id, email, role, p_seconds, defined_role) from private.open_invitation(p_workspace_id, p_id);
$$;
grant execute on function public.resend_invitation(uuid, uuid, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: f705798c
