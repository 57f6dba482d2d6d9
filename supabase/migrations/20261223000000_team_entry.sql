-- Records that a session proved who it is, and notes when a factor was shown. Finishes a sign-in
-- that was waiting for that. Returns the session's new id.
create or replace function public.confirm_session(p_session_id uuid, p_method text, p_client jsonb, p_limits jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_is_factor boolean := p_method in ('authenticator', 'recovery_code', 'passkey');
  v public.sessions;
begin
  update public.sessions set id = gen_random_uuid(), confirmed_at = now(), last_seen_at = now(),
    assurance = case when v_is_factor then 2 else assurance end,
    -- A team's provider may not say when it last asked. A factor or a mailed code then confirms in that team instead.
    vouched = vouched || case when only_workspace_id is null then '{}' else jsonb_build_object(only_workspace_id, now()) end,
    factor_shown_at = case when v_is_factor then now() else factor_shown_at end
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

-- Whom a past invitation was for, so that the audit log can name them once they have joined, and until their account goes.
create table private.past_invitations (
  id uuid primary key,
  workspace_id uuid not null references public.workspaces on delete cascade,
  -- Of the address, until someone joins with it.
  email_hash bytea,
  user_id uuid references public.users on delete cascade
);
create index on private.past_invitations (workspace_id, email_hash);
create index on private.past_invitations (user_id);
alter table private.past_invitations enable row level security;

-- A trigger that notes which team a deleted invitation's links were for, and a hash of its address.
create or replace function private.remember_invitation() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.past_invitation_tokens select t.hash, w.id from private.invitation_tokens t, public.workspaces w
  where t.invitation_id = old.id and w.id = old.workspace_id;
  insert into private.past_invitations select old.id, id, sha256(convert_to(old.email, 'utf8')) from public.workspaces where id = old.workspace_id;
  return old;
end $$;

-- A trigger that keeps public.former_members as people leave and return, and notes whose past invitations were.
create or replace function private.remember_member() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if tg_op = 'INSERT' then
    delete from public.former_members where workspace_id = new.workspace_id and user_id = new.user_id;
    update private.past_invitations set user_id = new.user_id, email_hash = null
    where workspace_id = new.workspace_id and email_hash = (select sha256(convert_to(email, 'utf8')) from public.users where id = new.user_id);
  else
    -- Finds no row when the membership goes with its user or its workspace.
    insert into public.former_members select w.id, u.id, u.email from public.workspaces w, public.users u
    where w.id = old.workspace_id and u.id = old.user_id on conflict do nothing;
  end if;
  return null;
end $$;

-- Who joined after each of these invitations, for the audit log.
create function public.invitees_of(p_workspace_id uuid, p_ids uuid[]) returns table (id uuid, user_id uuid)
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'audit:read');
  select id, user_id from private.past_invitations where workspace_id = p_workspace_id and id = any (p_ids) and user_id is not null;
$$;
grant execute on function public.invitees_of to authenticated;

-- What stands between an invitation's reader and its team: 'suspended', 'provider', 'second_factor', or nothing.
create function public.invitation_obstacle(p_token_hash text) returns text
language sql stable security definer set search_path = ''
return (
  select case when suspended_at is not null then 'suspended' when requires_provider then 'provider' when requires_second_factor then 'second_factor' end
  from private.invitation_tokens t join public.invitations i on i.id = t.invitation_id join public.workspaces w on w.id = i.workspace_id
  where t.hash = p_token_hash and i.expires_at > now());
grant execute on function public.invitation_obstacle to service_role;

-- The platform's own log: admins' acts, and what belongs to no account.
create or replace function public.admin_log(p_count integer, p_after bigint default null)
returns table (id bigint, action text, actor text, details jsonb, address text, created_at timestamptz)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select position, action, (select email from public.users where id = actor_id),
    -- The entry keeps a bare id, which is named for as long as it is someone's.
    details || jsonb_strip_nulls(jsonb_build_object('target', coalesce(
      (select email from public.users where id = target), (select name from public.workspaces where id = target)))),
    address, created_at
  from public.audit_events,
  lateral (select case when pg_input_is_valid(details ->> 'target', 'uuid') then (details ->> 'target')::uuid end as target) named
  where chain_id = '00000000-0000-0000-0000-000000000000' and position < coalesce(p_after, 9223372036854775807)
  order by position desc limit p_count;
$$;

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
    when private.has_authenticator(p_user_id) then 'second_factor'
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
