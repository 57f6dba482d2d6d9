-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.lockouts (
  key text not null,
  failures integer not null default 0,
  last_failed_at timestamp with time zone not null default now(),
  locked_until timestamp with time zone,
  constraint lockouts_pkey primary key (key)
);

alter table private.lockouts enable row level security;
