-- Whoever held an account before it was taken back may have joined it to a provider of their own.
create or replace function private.sso_unlink() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.sso_identities where user_id = new.user_id;
  update private.scim_users set made_account = false where user_id = new.user_id;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 49013e1d
