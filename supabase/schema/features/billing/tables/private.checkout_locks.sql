-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- One checkout at a time for a workspace and for an owner. A lock that its holder never gives up ends by itself.
create table private.checkout_locks (
  id uuid not null,
  until timestamp with time zone not null,
  constraint checkout_locks_pkey primary key (id)
);

alter table private.checkout_locks enable row level security;
