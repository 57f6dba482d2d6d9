-- A recovery is one mailbox's claim. It ends when the account leaves that mailbox, and does not resume on its return.
create or replace function private.address_changed() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.stop_recovery(new.id);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ad5b7965
