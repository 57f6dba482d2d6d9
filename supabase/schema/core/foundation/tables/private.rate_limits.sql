-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Keys are hashes, so these tables name nobody.
-- Unlogged, so that counting a request waits for no disk. A database crash resets these counts, but not the lockouts.
create unlogged table private.rate_limits (
  key text not null,
  hits integer not null,
  resets_at timestamp with time zone not null,
  constraint rate_limits_pkey primary key (key)
);

alter table private.rate_limits enable row level security;
