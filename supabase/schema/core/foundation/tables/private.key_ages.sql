-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- When each of the app's keys was first seen in use, so that `npm run doctor` can tell its age.
create table private.key_ages (
  name text not null,
  fingerprint text not null,
  first_seen_at timestamp with time zone not null default now(),
  constraint key_ages_pkey primary key (name, fingerprint)
);

alter table private.key_ages enable row level security;
