-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.passkey_challenges (
  hash text not null,
  expires_at timestamp with time zone not null default now() + '00:10:00'::interval,
  constraint passkey_challenges_pkey primary key (hash)
);

alter table private.passkey_challenges enable row level security;
