-- Notes when a passkey was used. Its counter never goes down.
create or replace function public.record_passkey_use(p_credential_id text, p_counter bigint) returns void
language sql security definer set search_path = '' as $$
  update private.passkeys set counter = greatest(counter, p_counter), last_used_at = now()
  where credential_id = p_credential_id;
$$;
grant execute on function public.record_passkey_use(text, bigint) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: c2c3ce0c
