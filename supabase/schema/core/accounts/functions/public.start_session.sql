-- The only function that makes a session, so no way in can skip a suspension, a lockout or a second factor.
create or replace function public.start_session(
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
    when private.has_authenticator(p_user_id) or exists (select from private.passkeys where user_id = p_user_id and is_required)
      then 'second_factor'
    -- A link that was just mailed proves as much as a code would.
    when (p_risk -> 'isHigh')::boolean and p_method not in ('email_link', 'sign_up') then 'email_code'
  end;
  insert into public.sessions as s (user_id, method, assurance, pending, device, address, confirm_limit, idle_limit, expires_at,
    only_workspace_id, vouched, confirmed_at)
  values (p_user_id, p_method, case when p_method = 'passkey' then 2 else 1 end, pending, p_client ->> 'device',
    private.request_header('x-client-address'), (p_limits ->> 'confirmSeconds')::interval,
    (p_limits ->> case when v_user.is_admin then 'adminIdleSeconds' else 'idleSeconds' end)::interval,
    now() + (p_limits ->> 'pendingSeconds')::interval,
    p_workspace_id, case when p_workspace_id is null then '{}' else jsonb_build_object(p_workspace_id, p_client -> 'provedAt') end,
    -- A provider may have answered from its own session, without asking anything.
    coalesce((p_client ->> 'provedAt')::timestamptz, now()))
  returning s.id into id;

  if pending is null then
    perform private.admit_session(id, v_details, p_client, p_limits);
  else
    perform private.audit_user(p_user_id, 'sign_in.challenged', v_details);
  end if;
  perform private.trim_sessions(p_user_id, p_limits);
  return next;
end $$;
grant execute on function public.start_session(uuid, text, text, jsonb, jsonb, jsonb, text, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4b636379
