-- Answers a device's poll with its grant, once. Returns an OAuth error code instead of raising
-- it, because the time of the poll must be committed.
create or replace function public.redeem_device_code(p_hash text, p_client_id text, p_refresh_hash text, p_interval_seconds integer) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v private.device_codes;
  v_error text;
begin
  select * into v from private.device_codes where hash = p_hash and client_id = p_client_id for update;
  v_error := case
    when not found then 'invalid_grant'
    when v.expires_at <= now() then 'expired_token'
    when v.state = 'denied' then 'access_denied'
    when v.state = 'approved' then null
    -- A second's grace for clocks and networks.
    when v.polled_at > now() - make_interval(secs => p_interval_seconds - 1) then 'slow_down'
    else 'authorization_pending'
  end;
  if v_error is not null then
    update private.device_codes set polled_at = now() where hash = v.hash;
    return jsonb_build_object('error', v_error);
  end if;
  delete from private.device_codes where hash = v.hash;
  insert into private.api_secrets values (p_refresh_hash, v.api_key_id);
  return (select to_jsonb(k) from public.api_keys k where id = v.api_key_id);
end $$;
grant execute on function public.redeem_device_code(text, text, text, integer) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 120982b1
