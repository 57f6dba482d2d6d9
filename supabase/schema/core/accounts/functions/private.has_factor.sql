-- Whether the user has a second factor: an authenticator app or a passkey.
create or replace function private.has_factor(p_user_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.has_authenticator(p_user_id) or exists (select from private.passkeys where user_id = p_user_id);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: fd1703a6
