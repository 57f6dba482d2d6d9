-- The rule: whatever an intruder does after moving an account, the address that it left can still get it back.

alter table private.authenticators add column is_disputed boolean not null default false;
alter table private.passkeys
  add column is_disputed boolean not null default false,
  add column is_required boolean not null default false;
comment on column private.authenticators.is_disputed is 'Added after a change of address that was undone. It proves nothing.';
comment on column private.passkeys.is_disputed is 'Added after a change of address that was undone. It proves nothing.';
comment on column private.passkeys.is_required is 'Set by an undo. Every sign-in then asks for a factor, until one has shown it.';

alter table private.recovery_codes add column created_at timestamptz not null default now();
-- Codes come with the first factor, or when they are replaced.
update private.recovery_codes c set created_at = coalesce(greatest(
  (select max(created_at) from public.audit_events where user_id = c.user_id and action = 'recovery_codes.renewed'),
  least((select confirmed_at from private.authenticators where user_id = c.user_id),
    (select min(created_at) from private.passkeys where user_id = c.user_id))), '-infinity');

-- Marks the factors that were added after a moment as disputed, and the others as not.
create function private.dispute_factors(p_user_id uuid, p_since timestamptz) returns void
language sql set search_path = '' as $$
  update private.authenticators set is_disputed = confirmed_at > p_since where user_id = p_user_id and confirmed_at is not null;
  update private.passkeys set is_disputed = created_at > p_since where user_id = p_user_id;
  delete from private.recovery_codes where user_id = p_user_id and created_at > p_since;
$$;

-- Whether anything can still be shown as the user's second factor.
create function private.has_undisputed_factor(p_user_id uuid) returns boolean
language sql stable set search_path = ''
return exists (
  select from private.authenticators where user_id = p_user_id and confirmed_at is not null and not is_disputed
  union all select from private.passkeys where user_id = p_user_id and not is_disputed
  union all select from private.recovery_codes where user_id = p_user_id);

-- A passkey's user, public key and counter, for the app to check a signature against.
create or replace function public.find_passkey(p_credential_id text) returns table (user_id uuid, public_key text, counter bigint)
language sql stable security definer set search_path = '' as $$
  select user_id, public_key, counter from private.passkeys where credential_id = p_credential_id and not is_disputed;
$$;

-- Each spend is one statement, so of simultaneous uses of a code one succeeds.
create or replace function public.spend_authenticator_step(p_user_id uuid, p_step bigint) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update private.authenticators set last_step = p_step
  where user_id = p_user_id and confirmed_at is not null and not is_disputed and last_step < p_step;
  return found;
end $$;

-- Changes the account's address, remembers the former one, and ends the links that were mailed to it.
create or replace function private.set_email(p_user_id uuid, p_email text) returns void
language plpgsql set search_path = '' as $$
begin
  insert into private.former_addresses select id, email from public.users where id = p_user_id
  on conflict (user_id, email) do update set left_at = now();
  delete from private.former_addresses where user_id = p_user_id and email = p_email;
  update public.users set email = p_email where id = p_user_id;
  update private.passkeys set is_required = false where user_id = p_user_id;
  perform private.forget_links(p_user_id);
exception when unique_violation then
  perform private.refuse(409, 'Another account has this address now. If it is yours, delete it or change its address, and then try again.');
end $$;

-- Assumes a takeover. The password goes, and so do keys from an hour before the change onwards. Later factors are disputed.
create or replace function public.undo_email_change(p_token_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'undo_email');
begin
  perform private.queue_mail('address_displaced', email, jsonb_build_object('userId', id))
  from public.users where id = v.user_id and email <> v.email for no key update;
  -- Later undo links went to the intruder's addresses. Earlier ones stay, so the first owner always wins.
  delete from private.email_tokens where user_id = v.user_id and purpose = 'undo_email' and created_at > v.created_at;
  delete from public.api_keys where user_id = v.user_id and created_at > v.created_at - interval '1 hour';
  perform private.hand_over(v.user_id, v.email, 'email.restored');
  perform private.dispute_factors(v.user_id, v.created_at);
  -- An old mailbox may be in anyone's hands, so it does not sign in past a passkey as the present one would.
  update private.passkeys set is_required = true where user_id = v.user_id;
end $$;

-- Gives the account back to the address that an undo displaced, and marks the case as
-- contested.
create or replace function public.take_account_back(p_token_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'take_back');
  v_loser text := (select email from public.users where id = v.user_id for no key update);
begin
  if v_loser = v.email then
    perform private.refuse(409, 'The account has this address already. Reset its password to get in.');
  end if;
  perform private.hand_over(v.user_id, v.email, 'email.taken_back');
  perform private.dispute_factors(v.user_id, 'infinity');
  insert into private.recoveries (user_id, email, open_between) values (v.user_id, v_loser, 'empty')
  on conflict (user_id) do update set email = excluded.email, asked_at = now();
  perform private.call_admins(v.user_id);
  perform private.queue_mail('address_taken_back', v_loser);
end $$;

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
    update private.passkeys set is_required = false where user_id = v.user_id and v_is_factor;
  end if;
  return v.id;
end $$;

-- Spends a token and its siblings in one statement. Of any number of simultaneous calls, one gets the row.
-- Another account's links to the same address are no siblings.
create or replace function private.spend_token(p_hash text, p_purpose text) returns private.email_tokens
language plpgsql set search_path = '' as $$
declare
  v_token private.email_tokens;
begin
  with spent as (
    delete from private.email_tokens t using private.email_tokens given
    where given.hash = p_hash and given.purpose = p_purpose and given.expires_at > now()
      and (t.purpose, t.email, t.user_id) is not distinct from (given.purpose, given.email, given.user_id)
    returning t.*
  )
  select * into v_token from spent where hash = p_hash;
  if not found then
    perform private.refuse(410, 'This link has expired or was already used. Ask for a new one.');
  end if;
  return v_token;
end $$;

-- Foreign keys do most of it: every row that belongs to the user, or to a workspace that goes with them.
create or replace function public.delete_account(p_teams uuid[] default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
  v_email text;
begin
  perform from public.workspaces where id in (select workspace_id from public.memberships where user_id = v_user_id)
  order by id for no key update;
  perform private.refuse(409, format(case outcome
    when 'suspended' then '"%s" is suspended, so it cannot be deleted or handed over. Ask support to restore it first.'
    when 'second_factor' then '"%s" requires a second factor. Set one up, then delete the team or hand it over.'
    when 'provider' then '"%s" requires single sign-on. Open it that way, then delete the team or hand it over.'
    when 'needs_owner' then '"%s" needs an owner. Make another member its owner, or delete it.'
    else 'You are now alone in "%s", so it would be deleted too. Reload to see what goes.'
  end, name))
  from public.account_deletion_plan() where outcome <> 'goes' or id <> all (p_teams);

  delete from public.workspaces where id in (select id from public.account_deletion_plan());
  delete from public.users where id = v_user_id returning email into v_email;
  -- A link that undoes another account's move away from this address stays.
  delete from private.email_tokens where email = v_email and user_id is null;
  delete from public.invitations where email = v_email;
  -- The platform's log counts the deletion, and keeps nothing that says whose it was.
  insert into public.audit_events (action, details) values ('account.deleted', '{}');
  perform private.queue_mail('account_deleted', v_email);
end $$;

drop function public.request_email_change(text);

-- A new request cancels the last, whether or not its mail has gone out.
create function public.request_email_change(p_email text, p_seconds integer default 3600) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  delete from private.email_tokens where user_id = v_user_id and purpose = 'change_email';
  -- No token has this hash. The row lets the page show the request, whether or not the address gets a link, and it
  -- goes whenever the link would.
  insert into private.email_tokens (hash, purpose, email, user_id, expires_at)
  values ('asked:' || gen_random_uuid(), 'change_email', p_email, v_user_id, now() + make_interval(secs => p_seconds));
  perform private.audit_user(v_user_id, 'email.change_requested');
  perform graphile_worker.add_job('send_mail', job_key => 'change_email:' || v_user_id, payload => json_build_object(
    'kind', 'change_email', 'to', p_email, 'data', json_build_object('sessionId', auth.jwt() ->> 'session_id')));
end $$;
grant execute on function public.request_email_change(text, integer) to authenticated;

-- Withdraws the caller's request for a new address, and its link.
create function public.cancel_email_change() returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
begin
  perform graphile_worker.remove_job('change_email:' || v_user_id);
  delete from private.email_tokens where user_id = v_user_id and purpose = 'change_email';
  if found then
    perform private.audit_user(v_user_id, 'email.change_cancelled');
  end if;
end $$;
grant execute on function public.cancel_email_change() to authenticated;

-- Whether a link is good, and was made for this user.
create function public.is_link_for(p_hash text, p_user_id uuid) returns boolean
language sql stable security definer set search_path = ''
return exists (select from private.email_tokens where hash = p_hash and user_id = p_user_id and expires_at > now());
grant execute on function public.is_link_for(text, uuid) to service_role;

-- How the caller can sign in, without any secret.
create or replace function public.sign_in_methods() returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object(
    'password', exists (select from private.passwords where user_id = me),
    'authenticator', private.has_authenticator(me),
    'owesFactor', private.owes_factor(),
    'authenticatorSince', (select confirmed_at from private.authenticators where user_id = me),
    'authenticatorIsDisputed', exists (select from private.authenticators where user_id = me and is_disputed),
    'recoveryCodesSince', (select max(created_at) from private.recovery_codes where user_id = me),
    'askedEmail', (select max(email) from private.email_tokens where user_id = me and purpose = 'change_email' and expires_at > now()),
    'recoveryCodes', (select count(*) from private.recovery_codes where user_id = me),
    'identities', array(select provider from private.identities where user_id = me order by provider),
    'networks', array(select distinct network from private.sign_ins where user_id = me),
    'passkeys', array(
      select jsonb_build_object(
        'id', id, 'name', name, 'credentialId', credential_id, 'createdAt', created_at, 'lastUsedAt', last_used_at,
        'isDisputed', is_disputed)
      from private.passkeys where user_id = me order by created_at))
  from private.require_user() me;
$$;

-- Queues a mail unless one of its kind went to this address within a day.
create function private.queue_daily_mail(p_kind text, p_to text, p_data jsonb default '{}') returns void
language sql set search_path = '' as $$
  select private.queue_mail(p_kind, p_to, p_data)
  from public.count_hit(encode(sha256(convert_to(p_kind || ':' || p_to, 'utf8')), 'hex'), 86400) where hits = 1;
$$;

drop function public.record_failed_sign_in(text, text, boolean);

-- An unknown address is recorded too, in the platform's log, so that both cases cost the same.
create function public.record_failed_sign_in(p_email text, p_method text, p_locked boolean, p_session_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (select id from public.users where email = p_email);
begin
  perform private.audit_user(v_user_id, 'sign_in.failed', jsonb_build_object('method', p_method));
  perform public.count_event('sign_in_failure');
  if p_locked then
    perform public.count_event('lockout');
    perform private.audit_user(v_user_id, 'sign_in.locked');
    perform private.queue_daily_mail('sign_in_locked', p_email);
  end if;
  -- Whoever this is has got past the first step.
  perform private.queue_daily_mail('wrong_factor', p_email, jsonb_build_object('method', method))
  from public.sessions where id = p_session_id and user_id = v_user_id and pending = 'second_factor';
end $$;
grant execute on function public.record_failed_sign_in(text, text, boolean, uuid) to service_role;
