-- A passkey's user, public key and counter, for the app to check a signature against.
create or replace function public.find_passkey(p_credential_id text) returns table (user_id uuid, public_key text, counter bigint)
language sql stable security definer set search_path = '' as $$
  select user_id, public_key, counter from private.passkeys where credential_id = p_credential_id and not is_disputed;
$$;
grant execute on function public.find_passkey(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 366638d5
