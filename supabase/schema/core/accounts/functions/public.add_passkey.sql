-- Adds a passkey for the caller. Returns whether the offered recovery codes were stored.
create or replace function public.add_passkey(
  p_name text, p_credential_id text, p_public_key text, p_counter bigint, p_recovery_hashes text[] default '{}'
) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.passkeys (user_id, name, credential_id, public_key, counter)
  values (private.require_factor_change(), p_name, p_credential_id, p_public_key, p_counter) on conflict do nothing;
  if not found then
    perform private.refuse(409, 'This passkey is already added.');
  end if;
  return private.factor_added(auth.uid(), 'passkey.added', p_recovery_hashes);
end $$;
grant execute on function public.add_passkey(text, text, text, bigint, text[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2e06f794
