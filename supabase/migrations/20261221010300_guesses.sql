-- Counts a guess as failed before it is checked. Every p_max failures lock the key, twice as long each time, up to a day.
-- Once there are p_free failures, a guess is neither checked nor counted without a proof of work.
drop function public.claim_guess;
create function public.claim_guess(p_key text, p_max integer, p_window_seconds integer, p_free integer default null)
returns table (wait_seconds integer, is_last boolean, needs_proof boolean)
language plpgsql security definer set search_path = '' as $$
declare
  v_window interval := make_interval(secs => p_window_seconds);
  v private.lockouts;
begin
  insert into private.lockouts as l (key) values (p_key)
  on conflict (key) do update set key = l.key returning * into v;

  if v.locked_until > now() then
    return query select ceil(extract(epoch from v.locked_until - now()))::integer, false, false;
    return;
  end if;

  v.failures := 1 + case
    when greatest(v.last_failed_at, v.locked_until) < now() - interval '1 day' then 0
    when v.last_failed_at < now() - v_window then v.failures - v.failures % p_max
    else v.failures
  end;
  if v.failures > p_free then
    return query select 0, false, true;
    return;
  end if;
  update private.lockouts set
    failures = v.failures,
    last_failed_at = now(),
    locked_until = case when v.failures % p_max = 0
      then now() + least(v_window * 2 ^ least(v.failures / p_max - 1, 20), interval '1 day') end
  where key = p_key;
  return query select 0, v.failures % p_max = 0, false;
end $$;
grant execute on function public.claim_guess to service_role;

-- A lockout bounds guesses at the password, so it refuses that way in alone. The others cannot be guessed.
-- With p_workspace_id, the session is confined to that team, and p_client says when its provider last had proof.
drop function public.start_session;
create function public.start_session(
  p_user_id uuid, p_method text, p_lockout_key text, p_risk jsonb, p_client jsonb, p_limits jsonb,
  p_password_hash text default null, p_workspace_id uuid default null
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
  elsif p_method = 'password' and exists (select from private.lockouts where key = p_lockout_key and locked_until > now()) then
    perform private.refuse(429, 'Too many failed attempts. Try again later, or sign in with a mailed link.');
  end if;

  pending := case
    when p_method = 'passkey' then null
    when private.has_authenticator(p_user_id) then 'second_factor'
    -- A link that was just mailed proves as much as a code would.
    when (p_risk -> 'isHigh')::boolean and p_method not in ('email_link', 'sign_up') then 'email_code'
  end;
  insert into public.sessions as s (user_id, method, assurance, pending, device, address, confirm_limit, idle_limit, expires_at,
    only_workspace_id, vouched)
  values (p_user_id, p_method, case when p_method = 'passkey' then 2 else 1 end, pending, p_client ->> 'device',
    private.request_header('x-client-address'), (p_limits ->> 'confirmSeconds')::interval,
    (p_limits ->> case when v_user.is_admin then 'adminIdleSeconds' else 'idleSeconds' end)::interval,
    now() + (p_limits ->> 'pendingSeconds')::interval,
    p_workspace_id, case when p_workspace_id is null then '{}' else jsonb_build_object(p_workspace_id, p_client -> 'provedAt') end)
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
