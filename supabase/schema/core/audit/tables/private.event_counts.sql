-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Hourly totals for the admin console's charts and for alerts.
create table private.event_counts (
  hour timestamp with time zone not null,
  kind text not null,
  count integer not null default 1,
  alerted boolean not null default false,
  constraint event_counts_pkey primary key (hour, kind)
);

alter table private.event_counts enable row level security;
