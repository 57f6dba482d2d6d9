-- The three kinds of code that a person can type: from an authenticator app, from their recovery list, or from a mail.

create table private.authenticators (
  user_id uuid primary key references public.users on delete cascade,
  -- Encrypted by the app.
  secret text not null,
  confirmed_at timestamptz,
  -- The 30-second step of the last code used. No code from it or before it works again.
  last_step bigint not null default 0
);
alter table private.authenticators enable row level security;

create table private.recovery_codes (
  user_id uuid not null references private.authenticators on delete cascade,
  hash text not null,
  primary key (user_id, hash)
);
alter table private.recovery_codes enable row level security;

create table private.email_codes (
  session_id uuid primary key references public.sessions on delete cascade on update cascade,
  hash text not null,
  expires_at timestamptz not null
);
alter table private.email_codes enable row level security;

create function private.has_authenticator(p_user_id uuid) returns boolean
language sql stable set search_path = ''
return exists (select from private.authenticators where user_id = p_user_id and confirmed_at is not null);

-- Where a passkey is all that guards the admin console or a team, a password alone must not add or remove a factor.
create function private.require_factor_change() returns uuid
language plpgsql stable set search_path = '' as $$
declare
  v_user_id uuid := private.require_recent_auth();
begin
  if (private.live_session()).assurance < 2 and exists (select from private.passkeys where user_id = v_user_id) and exists (
    select from public.users where id = v_user_id and is_admin
    union all
    select from public.memberships join public.workspaces on id = workspace_id where user_id = v_user_id and requires_second_factor
  ) then
    perform private.refuse(403, 'Sign in with your passkey to change this.');
  end if;
  return v_user_id;
end $$;

create function public.begin_authenticator(p_secret text) returns void
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.authenticators as a (user_id, secret) values (private.require_factor_change(), p_secret)
  on conflict (user_id) do update set secret = excluded.secret where a.confirmed_at is null;
  if not found then
    perform private.refuse(409, 'An authenticator app is already set up. Turn it off first.');
  end if;
end $$;
grant execute on function public.begin_authenticator to authenticated;

create function public.find_authenticator(p_user_id uuid) returns table (secret text, is_confirmed boolean)
language sql stable security definer set search_path = '' as $$
  select secret, confirmed_at is not null from private.authenticators where user_id = p_user_id;
$$;
grant execute on function public.find_authenticator to service_role;

create function public.confirm_authenticator(p_step bigint, p_recovery_hashes text[]) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  update private.authenticators set confirmed_at = now(), last_step = p_step
  where user_id = v_user_id and confirmed_at is null;
  if not found then
    perform private.refuse(409, 'There is no set-up to finish. Start again from the security page.');
  end if;
  insert into private.recovery_codes select v_user_id, unnest(p_recovery_hashes);
  update public.sessions set assurance = 2 where id = (private.live_session()).id;
  perform private.announce_security_change(v_user_id, 'authenticator.added');
end $$;
grant execute on function public.confirm_authenticator to authenticated;

create function public.remove_authenticator() returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_recent_auth();
begin
  delete from private.authenticators where user_id = v_user_id and confirmed_at is not null;
  if found then
    update public.sessions set assurance = 1 where user_id = v_user_id;
    perform private.announce_security_change(v_user_id, 'authenticator.removed');
  end if;
end $$;
grant execute on function public.remove_authenticator to authenticated;

create function public.replace_recovery_codes(p_hashes text[]) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_recent_auth();
begin
  perform from private.authenticators where user_id = v_user_id and confirmed_at is not null for update;
  if not found then
    perform private.refuse(409, 'Set up an authenticator app first.');
  end if;
  delete from private.recovery_codes where user_id = v_user_id;
  insert into private.recovery_codes select v_user_id, unnest(p_hashes);
  perform private.announce_security_change(v_user_id, 'recovery_codes.renewed');
end $$;
grant execute on function public.replace_recovery_codes to authenticated;

-- Each spend is one statement, so of simultaneous uses of a code one succeeds.
create function public.spend_authenticator_step(p_user_id uuid, p_step bigint) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update private.authenticators set last_step = p_step
  where user_id = p_user_id and confirmed_at is not null and last_step < p_step;
  return found;
end $$;
grant execute on function public.spend_authenticator_step to service_role;

create function public.spend_recovery_code(p_user_id uuid, p_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.recovery_codes where user_id = p_user_id and hash = p_hash;
  if not found then
    return false;
  end if;
  perform private.notify_user(p_user_id, 'recovery_code.used');
  return true;
end $$;
grant execute on function public.spend_recovery_code to service_role;

-- An account with an authenticator gets no code by mail: its mailbox must not stand in for its second factor.
create function public.request_email_code(p_session_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.queue_mail('email_code', u.email, jsonb_build_object('sessionId', s.id))
  from public.sessions s join public.users u on u.id = s.user_id
  where s.id = p_session_id and not private.has_authenticator(u.id);
$$;
grant execute on function public.request_email_code to service_role;

create function public.spend_email_code(p_session_id uuid, p_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.email_codes where session_id = p_session_id and hash = p_hash and expires_at > now();
  return found;
end $$;
grant execute on function public.spend_email_code to service_role;
