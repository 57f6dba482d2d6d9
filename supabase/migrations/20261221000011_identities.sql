-- Accounts at OAuth and OIDC providers. We keep none of their tokens.
create table private.identities (
  provider text not null,
  subject text not null,
  user_id uuid not null references public.users on delete cascade,
  created_at timestamptz not null default now(),
  primary key (provider, subject),
  unique (user_id, provider)
);
alter table private.identities enable row level security;

-- The user behind an identity, made on first sight. An address never links to an existing account:
-- the provider may be wrong about who holds it.
create function public.user_for_identity(p_provider text, p_subject text, p_name text, p_verified_email text default null)
returns table (user_id uuid, is_new boolean)
language plpgsql security definer set search_path = '' as $$
begin
  select i.user_id into user_id from private.identities i where provider = p_provider and subject = p_subject;
  is_new := not found;
  if is_new and p_verified_email is null then
    perform private.refuse(422, 'The provider has not verified your email address.');
  elsif is_new then
    user_id := private.create_user(p_verified_email, p_name);
    insert into private.identities values (p_provider, p_subject, user_id);
  end if;
  return next;
end $$;
grant execute on function public.user_for_identity to service_role;

-- The provider's redirect carries a cookie, which proves nothing until its session is found live and recently confirmed.
create function public.link_identity(p_session_id uuid, p_provider text, p_subject text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (
    select user_id from private.unexpired_sessions
    where id = p_session_id and pending is null and confirmed_at + confirm_limit > now()
  );
begin
  if v_user_id is null then
    perform private.refuse(401, 'Your sign-in has expired. Sign in again.');
  end if;
  insert into private.identities values (p_provider, p_subject, v_user_id) on conflict do nothing;
  if not found then
    perform private.refuse(409, 'That account is already linked.');
  end if;
  perform private.announce_security_change(v_user_id, 'identity.linked', jsonb_build_object('method', p_provider), p_session_id);
end $$;
grant execute on function public.link_identity to service_role;

create function private.keep_a_way_in(p_user_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  -- The lock makes the second of two simultaneous removals see the first.
  perform from public.users where id = p_user_id for no key update;
  if not exists (
    select from private.passwords where user_id = p_user_id
    union all select from private.passkeys where user_id = p_user_id
    union all select from private.identities where user_id = p_user_id
  ) then
    perform private.refuse(409, 'This is your last way to sign in. Add a password or a passkey first.');
  end if;
end $$;

create function public.unlink_identity(p_provider text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_recent_auth();
begin
  delete from private.identities where user_id = v_user_id and provider = p_provider;
  if found then
    perform private.keep_a_way_in(v_user_id);
    perform private.announce_security_change(v_user_id, 'identity.unlinked', jsonb_build_object('method', p_provider));
  end if;
end $$;
grant execute on function public.unlink_identity to authenticated;
