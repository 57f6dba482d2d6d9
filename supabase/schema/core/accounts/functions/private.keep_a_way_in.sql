-- Refuses a change that has left the user with no password, passkey or linked provider.
create or replace function private.keep_a_way_in(p_user_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  -- The lock makes the second of two simultaneous removals see the first.
  perform from public.users where id = p_user_id for no key update;
  if not exists (
    select from private.passwords where user_id = p_user_id
    union all select from private.passkeys where user_id = p_user_id
    union all select from private.identities where user_id = p_user_id
  ) then
    perform private.refuse(409, 'This is your last way to sign in. Add a password or a passkey first.');
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: d77d65f9
