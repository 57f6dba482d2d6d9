-- Completed sign-ins, from which the next one's risk is judged.
create table private.sign_ins (
  user_id uuid not null references public.users on delete cascade,
  device_hash text,
  network text not null,
  created_at timestamptz not null default now()
);
create index on private.sign_ins (user_id, created_at);
alter table private.sign_ins enable row level security;

create function public.is_known_device(p_email text, p_device_hash text) returns boolean
language sql stable security definer set search_path = ''
return exists (
  select from private.sign_ins s join public.users u on u.id = s.user_id
  where u.email = p_email and s.device_hash = p_device_hash
);
grant execute on function public.is_known_device to service_role;

create function public.sign_in_history(p_user_id uuid)
returns table (email text, recent_failures bigint, past jsonb)
language sql stable security definer set search_path = '' as $$
  select email,
    (select count(*) filter (where action = 'sign_in.failed' and cleared = 0) from (
      select action, count(*) filter (where action in ('sign_in.succeeded', 'password.reset')) over (order by id desc) as cleared
      from (select * from public.audit_events where user_id = p_user_id order by id desc limit 50) latest
      where created_at > now() - interval '1 day'
    ) since_last_success),
    (select coalesce(jsonb_agg(jsonb_build_object('device', device_hash, 'network', network, 'at', created_at)), '[]')
      from (select * from private.sign_ins where user_id = p_user_id order by created_at desc limit 200) latest)
  from public.users where id = p_user_id;
$$;
grant execute on function public.sign_in_history to service_role;

-- An unknown address is recorded too, in the platform's log, so that both cases cost the same.
create function public.record_failed_sign_in(p_email text, p_method text, p_locked boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (select id from public.users where email = p_email);
begin
  perform private.audit_user(v_user_id, 'sign_in.failed', jsonb_build_object('method', p_method));
  perform public.count_event('sign_in_failure');
  if p_locked then
    perform public.count_event('lockout');
    perform private.audit_user(v_user_id, 'sign_in.locked');
  end if;
end $$;
grant execute on function public.record_failed_sign_in to service_role;

-- Makes a session live. p_client is { device, deviceHash, network } and p_limits is config.session.
create function private.admit_session(p_id uuid, p_details jsonb, p_client jsonb, p_limits jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_user_id uuid;
begin
  update public.sessions set pending = null, expires_at = now() + (p_limits ->> 'lifetimeSeconds')::interval
  where id = p_id returning user_id into v_user_id;

  perform private.queue_mail('new_device', email,
    jsonb_build_object('device', p_client ->> 'device', 'address', private.request_header('x-client-address')))
  from public.users where id = v_user_id and not public.is_known_device(email, p_client ->> 'deviceHash')
    and p_details ->> 'method' <> 'sign_up';
  insert into private.sign_ins values (v_user_id, p_client ->> 'deviceHash', p_client ->> 'network');
  perform private.audit_user(v_user_id, 'sign_in.succeeded', p_details);
end $$;

-- Half-signed-in sessions are counted apart, so that a stolen password alone cannot push out the live ones.
create function private.trim_sessions(p_user_id uuid, p_limits jsonb) returns void
language sql set search_path = '' as $$
  delete from public.sessions where id in (
    select id from (
      select id, row_number() over (partition by pending is null order by last_seen_at desc) as place
      from public.sessions where user_id = p_user_id
    ) ranked where place > (p_limits ->> 'max')::integer
  );
$$;

-- The only function that makes a session, so no way in can skip a suspension, a lockout or a second factor.
create function public.start_session(
  p_user_id uuid, p_method text, p_lockout_key text, p_risk jsonb, p_client jsonb, p_limits jsonb,
  p_password_hash text default null
) returns table (id uuid, pending text)
language plpgsql security definer set search_path = '' as $$
declare
  v_user public.users;
  v_details jsonb := jsonb_build_object('method', p_method, 'risk', p_risk -> 'score', 'reasons', p_risk -> 'reasons');
begin
  select * into strict v_user from public.users u where u.id = p_user_id for no key update;
  -- The password may have been changed while it was being checked.
  perform from private.passwords where user_id = p_user_id and hash = p_password_hash for share;
  if p_method = 'password' and not found then
    perform private.refuse(401, 'The email address or the password is wrong.');
  elsif v_user.suspended_at is not null then
    perform private.refuse(403, 'This account is suspended.');
  elsif exists (select from private.lockouts where key = p_lockout_key and locked_until > now()) then
    perform private.refuse(429, 'Too many failed attempts. Try again later, or reset your password.');
  end if;

  pending := case
    when p_method = 'passkey' then null
    when private.has_authenticator(p_user_id) then 'second_factor'
    -- A link that was just mailed proves as much as a code would.
    when (p_risk -> 'isHigh')::boolean and p_method not in ('email_link', 'sign_up') then 'email_code'
  end;
  insert into public.sessions as s (user_id, method, assurance, pending, device, address, confirm_limit, idle_limit, expires_at)
  values (p_user_id, p_method, case when p_method = 'passkey' then 2 else 1 end, pending, p_client ->> 'device',
    private.request_header('x-client-address'), (p_limits ->> 'confirmSeconds')::interval,
    (p_limits ->> case when v_user.is_admin then 'adminIdleSeconds' else 'idleSeconds' end)::interval,
    now() + (p_limits ->> 'pendingSeconds')::interval)
  returning s.id into id;

  if pending is null then
    perform private.admit_session(id, v_details, p_client, p_limits);
  else
    perform private.audit_user(p_user_id, 'sign_in.challenged', v_details);
  end if;
  perform private.trim_sessions(p_user_id, p_limits);
  return next;
end $$;
grant execute on function public.start_session to service_role;

-- After a proof that the app has checked: finishes a half-done sign-in, or counts as re-authentication.
-- The session gets a new id, so a copy of the earlier cookie gains nothing.
create function public.confirm_session(p_session_id uuid, p_method text, p_client jsonb, p_limits jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_is_factor boolean := p_method in ('authenticator', 'recovery_code', 'passkey');
  v public.sessions;
begin
  update public.sessions set id = gen_random_uuid(), confirmed_at = now(), last_seen_at = now(),
    assurance = case when v_is_factor then 2 else assurance end
  where id = p_session_id and id in (select id from private.unexpired_sessions)
    and (pending is null or v_is_factor or pending = p_method)
  returning * into v;

  if not found then
    perform private.refuse(401, 'Your sign-in has expired. Sign in again.');
  elsif v.pending is null then
    perform private.audit_user(v.user_id, 'session.confirmed', jsonb_build_object('method', p_method));
  else
    perform private.admit_session(v.id, jsonb_build_object('method', v.method, 'factor', p_method), p_client, p_limits);
    perform private.trim_sessions(v.user_id, p_limits);
  end if;
  return v.id;
end $$;
grant execute on function public.confirm_session to service_role;

create function public.sign_out(p_session_id uuid) returns void
language sql security definer set search_path = '' as $$
  with ended as (delete from public.sessions where id = p_session_id returning user_id)
  select private.audit_user(user_id, 'session.ended') from ended;
$$;
grant execute on function public.sign_out to service_role;

create function public.live_sessions() returns setof public.sessions
language sql stable set search_path = '' as $$
  select * from public.sessions where pending is null and least(expires_at, last_seen_at + idle_limit) > now();
$$;
grant execute on function public.live_sessions to authenticated;

-- Ends one of the caller's other sessions or, given no id, all of them.
create function public.end_other_sessions(p_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_recent_auth();
begin
  delete from public.sessions
  where user_id = v_user_id and id = coalesce(p_id, id) and id <> (private.live_session()).id;
  if found then
    delete from private.email_tokens where user_id = v_user_id and purpose = 'change_email';
    perform private.audit_user(v_user_id, 'session.revoked');
  end if;
end $$;
grant execute on function public.end_other_sessions to authenticated;
