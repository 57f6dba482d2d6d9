-- What a waiting device asked for, for the page on which a person approves it.
create or replace function public.peek_device_code(p_user_code_hash text) returns table (client_id text, scopes text[], address text)
language sql stable security definer set search_path = '' as $$
  select private.require_any_session();
  select client_id, scopes, address from private.device_codes
  where user_code_hash = p_user_code_hash and state = 'pending' and expires_at > now();
$$;
grant execute on function public.peek_device_code(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5e5feeed
