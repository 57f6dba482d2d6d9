-- Stores a device's request for access, until a person answers it or it expires. They may narrow it to an implied scope.
create or replace function public.begin_device_flow(p_hash text, p_user_code_hash text, p_client_id text, p_scopes text[], p_seconds integer)
returns void language sql security definer set search_path = '' as $$
  insert into private.device_codes (hash, user_code_hash, client_id, scopes, expires_at)
  values (p_hash, p_user_code_hash, p_client_id, private.with_implied(p_scopes), now() + make_interval(secs => p_seconds));
$$;
grant execute on function public.begin_device_flow(text, text, text, text[], integer) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4bfed4cf
