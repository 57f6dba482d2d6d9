-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The plans and their limits, which the app writes as it starts. While it is empty, nothing is limited.
create table private.plans (
  id text not null,
  name text not null,
  limits jsonb not null,
  constraint plans_pkey primary key (id)
);

alter table private.plans enable row level security;
