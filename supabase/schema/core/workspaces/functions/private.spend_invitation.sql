-- Locks the team and uses up an invitation, or refuses one that is no longer good.
create or replace function private.spend_invitation(p_token_hash text) returns public.invitations
language plpgsql set search_path = '' as $$
declare
  v public.invitations;
begin
  -- The team first, as every other change to it does, or two could each wait for the other.
  perform private.lock_team(workspace_id) from public.invitations where id = (select id from public.peek_invitation(p_token_hash));
  delete from public.invitations where id = (select id from public.peek_invitation(p_token_hash)) returning * into v;
  if not found then
    perform private.refuse(410, 'This invitation has expired, or was withdrawn or used. Ask for a new one.');
  end if;
  return v;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 96d53a16
