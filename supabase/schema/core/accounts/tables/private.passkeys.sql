-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.passkeys (
  id uuid not null default gen_random_uuid(),
  user_id uuid not null,
  name text not null,
  credential_id text not null,
  public_key text not null,
  counter bigint not null,
  created_at timestamp with time zone not null default now(),
  last_used_at timestamp with time zone,
  is_disputed boolean not null default false,
  is_required boolean not null default false,
  constraint passkeys_pkey primary key (id),
  constraint passkeys_credential_id_key unique (credential_id),
  constraint passkeys_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint passkeys_name_check check (length(name) >= 1 and length(name) <= 100)
);

create index passkeys_user_id_idx on private.passkeys using btree (user_id);

alter table private.passkeys enable row level security;
