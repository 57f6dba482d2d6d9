-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Each running worker's heartbeat.
create table private.workers (
  id text not null,
  seen_at timestamp with time zone not null default now(),
  constraint workers_pkey primary key (id)
);

alter table private.workers enable row level security;
