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

-- A password or a mailbox alone must not remove a factor, add one beside it, or take the account from its holder.
create or replace function private.require_factor_change() returns uuid
language plpgsql stable set search_path = '' as $$
begin
  if (private.live_session()).assurance < 2 and private.has_factor(auth.uid()) then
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
  update public.sessions set assurance = 2 where id = (private.live_session()).id;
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
