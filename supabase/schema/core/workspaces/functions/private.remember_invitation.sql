-- A trigger that notes which team a deleted invitation's links were for, and a hash of its address.
create or replace function private.remember_invitation() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.past_invitation_tokens select t.hash, w.id from private.invitation_tokens t, public.workspaces w
  where t.invitation_id = old.id and w.id = old.workspace_id;
  insert into private.past_invitations select old.id, id, sha256(convert_to(old.email, 'utf8')) from public.workspaces where id = old.workspace_id;
  return old;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 94f45893
