-- Makes the caller a member, if the invitation is for their address. Returns the team's id.
create or replace function public.accept_invitation(p_token_hash text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
  v public.invitations := private.spend_invitation(p_token_hash);
begin
  if v.email <> (select email from public.users where id = v_user_id) then
    perform private.refuse(403, 'This invitation is for another address.');
  end if;
  insert into public.memberships (workspace_id, user_id, role, defined_role)
  values (v.workspace_id, v_user_id, v.role, v.defined_role) on conflict do nothing;
  return v.workspace_id;
end $$;
grant execute on function public.accept_invitation(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: f5222749
