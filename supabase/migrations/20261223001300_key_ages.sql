-- When each of the app's keys was first seen in use, so that `npm run doctor` can tell its age.
create table private.key_ages (
  name text,
  fingerprint text,
  first_seen_at timestamptz not null default now(),
  primary key (name, fingerprint)
);
alter table private.key_ages enable row level security;
