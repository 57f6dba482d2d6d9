create table public.users (
  id uuid primary key default gen_random_uuid(),
  email text not null unique check (email = lower(btrim(email)) and length(email) <= 254),
  name text not null check (length(name) between 1 and 100),
  created_at timestamptz not null default now(),
  -- The name of their picture in the file store.
  avatar_id uuid unique,
  -- Encrypts their unsaved drafts in the browser, which is given it only while they are signed in.
  draft_key text not null default gen_random_uuid()::text || gen_random_uuid()::text,
  -- A platform admin. Only `npm run admin` sets this.
  is_admin boolean not null default false,
  suspended_at timestamptz
);

-- The row is the truth about a sign-in. The cookie only points to it.
create table public.sessions (
  id uuid primary key default gen_random_uuid(),
  user_id uuid not null references public.users on delete cascade,
  method text not null,
  -- 2 once a second factor or a passkey has been shown.
  assurance smallint not null default 1 check (assurance in (1, 2)),
  -- What a half-signed-in session still has to give.
  pending text check (pending in ('second_factor', 'email_code')),
  device text not null,
  address text,
  created_at timestamptz not null default now(),
  -- When the user last proved who they are, and how long that counts as recent.
  confirmed_at timestamptz not null default now(),
  confirm_limit interval not null,
  last_seen_at timestamptz not null default now(),
  idle_limit interval not null,
  expires_at timestamptz not null
);
create index on public.sessions (user_id);

create view private.unexpired_sessions with (security_invoker) as
select s.* from public.sessions s join public.users u on u.id = s.user_id
where s.expires_at > now() and s.last_seen_at + s.idle_limit > now() and u.suspended_at is null;

-- The calling session, if it is live and fully signed in. A valid token alone proves nothing.
create function private.live_session() returns private.unexpired_sessions
language plpgsql stable set search_path = '' as $$
declare
  v_claims jsonb := auth.jwt();
  v_session private.unexpired_sessions;
begin
  select * into v_session from private.unexpired_sessions
  where id = (v_claims ->> 'session_id')::uuid and user_id = (v_claims ->> 'sub')::uuid and pending is null;
  return v_session;
end $$;

-- Policies on personal rows use this, never auth.uid(), which stays valid after sign-out.
create function private.session_user_id() returns uuid
language plpgsql stable security definer set search_path = '' as $$
begin
  return (private.live_session()).user_id;
end $$;
grant execute on function private.session_user_id to authenticated;

create function private.require_user() returns uuid
language plpgsql stable set search_path = '' as $$
begin
  if private.session_user_id() is null then
    perform private.refuse(401, 'Your sign-in has expired. Sign in again.');
  end if;
  return auth.uid();
end $$;

create function private.require_recent_auth() returns uuid
language plpgsql stable set search_path = '' as $$
declare
  v_session private.unexpired_sessions := private.live_session();
begin
  if v_session.confirmed_at + v_session.confirm_limit <= now() then
    perform private.refuse(428, 'Confirm who you are, then try again.');
  end if;
  return private.require_user();
end $$;

alter table public.users enable row level security;
revoke all on public.users from anon, authenticated, service_role;
grant select (id, email, name, avatar_id, created_at), update (name) on public.users to authenticated;

create policy "People read their own profile" on public.users for select to authenticated
  using (id = (select private.session_user_id()));
create policy "People edit their own profile" on public.users for update to authenticated
  using (id = (select private.session_user_id()));

alter table public.sessions enable row level security;
revoke all on public.sessions from anon, authenticated, service_role;
grant select on public.sessions to authenticated;

create policy "People read their own sessions" on public.sessions for select to authenticated
  using (user_id = (select private.session_user_id()));
