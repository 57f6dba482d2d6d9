-- A second factor is an authenticator app or a passkey. Recovery codes stand in for either, and live as long as one does.

create function private.has_factor(p_user_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.has_authenticator(p_user_id) or exists (select from private.passkeys where user_id = p_user_id);
end $$;

alter table private.recovery_codes drop constraint recovery_codes_user_id_fkey,
  add foreign key (user_id) references public.users on delete cascade;

-- The app answers this hint by asking for a factor, where a plain 428 would accept a password.
create function private.ask_for_factor() returns void
language plpgsql set search_path = '' as $$
begin
  raise exception using errcode = 'PT428', hint = 'factor',
    message = 'Confirm with your passkey or a code, then try again.';
end $$;

-- When a session at assurance 2 last showed its factor. For those that exist, their start is the safe guess.
alter table public.sessions add factor_shown_at timestamptz not null default now();
update public.sessions set factor_shown_at = created_at;

-- As before, but it notes when a factor was shown.
create or replace function public.confirm_session(p_session_id uuid, p_method text, p_client jsonb, p_limits jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_is_factor boolean := p_method in ('authenticator', 'recovery_code', 'passkey');
  v public.sessions;
begin
  update public.sessions set id = gen_random_uuid(), confirmed_at = now(), last_seen_at = now(),
    assurance = case when v_is_factor then 2 else assurance end,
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

-- Whether the caller has a factor that this session has not shown lately.
create function private.owes_factor() returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.has_factor(auth.uid()) and exists (
    select from public.sessions
    where id = (private.live_session()).id and (assurance < 2 or factor_shown_at + confirm_limit <= now()));
end $$;

-- A password, a mailbox or an old cookie must not remove a factor, add one beside it, or take the account from its holder.
create or replace function private.require_factor_change() returns uuid
language plpgsql stable set search_path = '' as $$
begin
  if private.owes_factor() then
    perform private.ask_for_factor();
  end if;
  return private.require_recent_auth();
end $$;

-- Returns whether the offered codes were stored. Codes that the user already keeps somewhere stay good.
create function private.factor_added(p_user_id uuid, p_action text, p_recovery_hashes text[]) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_is_first boolean;
begin
  perform from public.users where id = p_user_id for no key update;
  insert into private.recovery_codes select p_user_id, unnest(p_recovery_hashes)
  where not exists (select from private.recovery_codes where user_id = p_user_id);
  v_is_first := found;
  update public.sessions set assurance = 2, factor_shown_at = now() where id = (private.live_session()).id;
  perform private.announce_security_change(p_user_id, p_action);
  return v_is_first;
end $$;

create function private.factor_removed(p_user_id uuid, p_action text) returns void
language plpgsql set search_path = '' as $$
begin
  -- The lock makes the second of two simultaneous removals see the first.
  perform from public.users where id = p_user_id for no key update;
  if not private.has_factor(p_user_id) then
    delete from private.recovery_codes where user_id = p_user_id;
    update public.sessions set assurance = 1 where user_id = p_user_id;
    perform private.stop_recovery(p_user_id);
  end if;
  perform private.announce_security_change(p_user_id, p_action);
end $$;

drop function public.confirm_authenticator;
create function public.confirm_authenticator(p_step bigint, p_recovery_hashes text[]) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  update private.authenticators set confirmed_at = now(), last_step = p_step
  where user_id = v_user_id and confirmed_at is null;
  if not found then
    perform private.refuse(409, 'There is no set-up to finish. Start again from the security page.');
  end if;
  return private.factor_added(v_user_id, 'authenticator.added', p_recovery_hashes);
end $$;
grant execute on function public.confirm_authenticator to authenticated;

-- p_since names the authenticator that the page showed, so that an old tab cannot turn off its successor.
drop function public.remove_authenticator;
create function public.remove_authenticator(p_since timestamptz default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  delete from private.authenticators where user_id = v_user_id and confirmed_at = coalesce(p_since, confirmed_at);
  if found then
    perform private.factor_removed(v_user_id, 'authenticator.removed');
  elsif private.has_authenticator(v_user_id) then
    perform private.refuse(409, 'Another authenticator app was set up after you opened this page. Reload to see it.');
  end if;
end $$;
grant execute on function public.remove_authenticator to authenticated;

create or replace function public.replace_recovery_codes(p_hashes text[]) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  perform from public.users where id = v_user_id for no key update;
  if not private.has_factor(v_user_id) then
    perform private.refuse(409, 'Set up an authenticator app or a passkey first.');
  end if;
  delete from private.recovery_codes where user_id = v_user_id;
  insert into private.recovery_codes select v_user_id, unnest(p_hashes);
  perform private.announce_security_change(v_user_id, 'recovery_codes.renewed');
end $$;

drop function public.add_passkey;
create function public.add_passkey(
  p_name text, p_credential_id text, p_public_key text, p_counter bigint, p_recovery_hashes text[] default '{}'
) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.passkeys (user_id, name, credential_id, public_key, counter)
  values (private.require_factor_change(), p_name, p_credential_id, p_public_key, p_counter) on conflict do nothing;
  if not found then
    perform private.refuse(409, 'This passkey is already added.');
  end if;
  return private.factor_added(auth.uid(), 'passkey.added', p_recovery_hashes);
end $$;
grant execute on function public.add_passkey to authenticated;

create or replace function public.remove_passkey(p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  delete from private.passkeys where id = p_id and user_id = v_user_id;
  if found then
    perform private.keep_a_way_in(v_user_id);
    perform private.factor_removed(v_user_id, 'passkey.removed');
  end if;
end $$;

create or replace function public.sign_in_methods() returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object(
    'password', exists (select from private.passwords where user_id = me),
    'authenticator', private.has_authenticator(me),
    'owesFactor', private.owes_factor(),
    'authenticatorSince', (select confirmed_at from private.authenticators where user_id = me),
    'recoveryCodes', (select count(*) from private.recovery_codes where user_id = me),
    'identities', array(select provider from private.identities where user_id = me order by provider),
    'networks', array(select distinct network from private.sign_ins where user_id = me),
    'passkeys', array(
      select jsonb_build_object(
        'id', id, 'name', name, 'credentialId', credential_id, 'createdAt', created_at, 'lastUsedAt', last_used_at)
      from private.passkeys where user_id = me order by created_at))
  from private.require_user() me;
$$;

-- A session's id changes when its user re-authenticates, so one that is not found may well be alive.
create or replace function public.end_other_sessions(p_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_recent_auth();
begin
  delete from public.sessions
  where user_id = v_user_id and id = coalesce(p_id, id) and id <> (private.live_session()).id;
  if found then
    delete from private.email_tokens where user_id = v_user_id and purpose = 'change_email';
    perform private.audit_user(v_user_id, 'session.revoked');
  elsif p_id is not null then
    perform private.refuse(409, 'This list is out of date, so nothing was ended. Reload, and look for that device again.');
  end if;
end $$;
