-- The OAuth device flow (RFC 8628). An approval makes a row in api_keys.
create table private.device_codes (
  hash text primary key,
  user_code_hash text not null unique,
  client_id text not null,
  scopes text[] not null,
  address text default private.request_header('x-client-address'),
  state text not null default 'pending' check (state in ('pending', 'approved', 'denied')),
  api_key_id uuid references public.api_keys on delete cascade,
  polled_at timestamptz,
  expires_at timestamptz not null
);
alter table private.device_codes enable row level security;

create function public.begin_device_flow(p_hash text, p_user_code_hash text, p_client_id text, p_scopes text[], p_seconds integer)
returns void language sql security definer set search_path = '' as $$
  insert into private.device_codes (hash, user_code_hash, client_id, scopes, expires_at)
  values (p_hash, p_user_code_hash, p_client_id, p_scopes, now() + make_interval(secs => p_seconds));
$$;
grant execute on function public.begin_device_flow to service_role;

create function public.peek_device_code(p_user_code_hash text) returns table (client_id text, scopes text[], address text)
language sql stable security definer set search_path = '' as $$
  select private.require_user();
  select client_id, scopes, address from private.device_codes
  where user_code_hash = p_user_code_hash and state = 'pending' and expires_at > now();
$$;
grant execute on function public.peek_device_code to authenticated;

-- With no workspace, the answer is no.
create function public.answer_device_code(
  p_user_code_hash text, p_workspace_id uuid default null, p_scopes text[] default null, p_seconds integer default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.device_codes;
begin
  perform private.require_user();
  select * into v from private.device_codes
  where user_code_hash = p_user_code_hash and state = 'pending' and expires_at > now() for update;
  if not found then
    perform private.refuse(410, 'That code has expired or was already used. Start again on the device.');
  elsif p_workspace_id is null then
    update private.device_codes set state = 'denied' where hash = v.hash;
  elsif not p_scopes <@ v.scopes then
    perform private.refuse(422, 'The device did not ask for that scope.');
  else
    update private.device_codes set state = 'approved', api_key_id = private.add_key(p_workspace_id, 'device', v.client_id, p_scopes, p_seconds)
    where hash = v.hash;
    perform private.notify_user(auth.uid(), 'device.approved');
  end if;
end $$;
grant execute on function public.answer_device_code to authenticated;

-- The next two return an OAuth error code instead of raising it, because what they wrote must be committed.
create function public.redeem_device_code(p_hash text, p_client_id text, p_refresh_hash text, p_interval_seconds integer) returns jsonb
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
grant execute on function public.redeem_device_code to service_role;

create function public.rotate_refresh_token(p_hash text, p_client_id text, p_refresh_hash text, p_seconds integer, p_max_seconds integer)
returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v public.api_keys;
begin
  select k.* into v from public.api_keys k join public.users u on u.id = k.user_id and u.suspended_at is null
  where k.id = (select api_key_id from private.api_secrets where hash = p_hash)
    and k.kind = 'device' and k.name = p_client_id and k.expires_at > now() for update of k;
  if not found then
    return '{"error": "invalid_grant"}';
  end if;

  update private.api_secrets set is_spent = true where hash = p_hash and not is_spent;
  if not found then
    -- Two parties hold this token, and we cannot tell which is the thief.
    delete from public.api_keys where id = v.id;
    perform private.notify_user(v.user_id, 'device.token_reused');
    return '{"error": "invalid_grant"}';
  end if;
  insert into private.api_secrets values (p_refresh_hash, v.id);
  update public.api_keys set expires_at = least(now() + make_interval(secs => p_seconds), created_at + make_interval(secs => p_max_seconds))
  where id = v.id;
  return to_jsonb(v);
end $$;
grant execute on function public.rotate_refresh_token to service_role;

create function public.revoke_grant(p_hash text, p_id uuid default null) returns void
language sql security definer set search_path = '' as $$
  delete from public.api_keys
  where kind = 'device' and id = coalesce(p_id, (select api_key_id from private.api_secrets where hash = p_hash));
$$;
grant execute on function public.revoke_grant to service_role;
