-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The row is the truth about a sign-in. The cookie only points to it.
create table public.sessions (
  id uuid not null default gen_random_uuid(),
  user_id uuid not null,
  method text not null,
  -- 2 once a second factor or a passkey has been shown.
  assurance smallint not null default 1,
  -- What a half-signed-in session still has to give.
  pending text,
  device text not null,
  address text,
  created_at timestamp with time zone not null default now(),
  -- When the user last proved who they are, and how long that counts as recent.
  confirmed_at timestamp with time zone not null default now(),
  confirm_limit interval not null,
  last_seen_at timestamp with time zone not null default now(),
  idle_limit interval not null,
  expires_at timestamp with time zone not null,
  only_workspace_id uuid,
  vouched jsonb not null default '{}'::jsonb,
  excused jsonb not null default '{}'::jsonb,
  -- When a session at assurance 2 last showed its factor. For those that exist, their start is the safe guess.
  factor_shown_at timestamp with time zone not null default now(),
  constraint sessions_pkey primary key (id),
  constraint sessions_only_workspace_id_fkey foreign key (only_workspace_id) references public.workspaces(id) on delete cascade,
  constraint sessions_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint sessions_assurance_check check (assurance = any (array[1, 2])),
  constraint sessions_pending_check check (pending = any (array['second_factor'::text, 'email_code'::text]))
);

create index sessions_only_workspace_id_idx on public.sessions using btree (only_workspace_id) where only_workspace_id is not null;
create index sessions_user_id_idx on public.sessions using btree (user_id);

alter table public.sessions enable row level security;
grant select on public.sessions to authenticated;

create policy "People read their own sessions" on public.sessions for select to authenticated
  using (user_id = ((select private.session_user_id() as session_user_id)));
