-- Ends a device's or an app's grant, found by a refresh token's hash or by its id.
create or replace function public.revoke_grant(p_hash text, p_id uuid default null) returns void
language sql security definer set search_path = '' as $$
  delete from public.api_keys
  where kind = 'device' and id = coalesce(p_id, (select api_key_id from private.api_secrets where hash = p_hash));
$$;
grant execute on function public.revoke_grant(text, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: ffd6db78
