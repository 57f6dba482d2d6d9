-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.stripe_events (
  id text not null,
  received_at timestamp with time zone not null default now(),
  constraint stripe_events_pkey primary key (id)
);

alter table private.stripe_events enable row level security;
