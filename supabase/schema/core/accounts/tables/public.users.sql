-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table public.users (
  id uuid not null default gen_random_uuid(),
  email text not null,
  name text not null,
  created_at timestamp with time zone not null default now(),
  -- The name of their picture in the file store.
  avatar_id uuid,
  -- Encrypts their unsaved drafts in the browser, which is given it only while they are signed in.
  draft_key text not null default gen_random_uuid()::text || gen_random_uuid()::text,
  -- A platform admin. Only `npm run admin` sets this.
  is_admin boolean not null default false,
  suspended_at timestamp with time zone,
  erasing_since timestamp with time zone,
  constraint users_pkey primary key (id),
  constraint users_avatar_id_key unique (avatar_id),
  constraint users_email_key unique (email),
  constraint users_email_check check (email = lower(btrim(email)) and length(email) <= 254),
  constraint users_erasing_check check (erasing_since is null or suspended_at is not null),
  constraint users_name_check check (length(name) >= 1 and length(name) <= 100)
);

alter table public.users enable row level security;
grant select (avatar_id, created_at, email, id, name) on public.users to authenticated;
grant update (name) on public.users to authenticated;

create policy "People edit their own profile" on public.users for update to authenticated
  using (id = ((select private.session_user_id() as session_user_id)));

create policy "People read their own profile, and members each other's" on public.users for select to authenticated
  using (id = ((select private.session_user_id() as session_user_id)) or (exists (select
   from public.memberships
  where memberships.user_id = users.id)));

create trigger follow_at_stripe after update of email on public.users for each row execute function private.follow_at_stripe('id');
create trigger stop_recovery after update of email on public.users for each row when (old.email <> new.email) execute function private.address_changed();
