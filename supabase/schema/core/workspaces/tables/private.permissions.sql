-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The one place where roles get their meaning. Policies and the TypeScript guard both read it.
create table private.permissions (
  name text not null,
  least_role public.workspace_role not null,
  -- Whether an API key may be given it as a scope.
  for_keys boolean not null default false,
  -- A key gets the scopes that were ticked and those that they are declared to imply, and never one by its least role.
  implies text[],
  constraint permissions_pkey primary key (name),
  constraint permissions_name_check check (name ~ '^[a-z_]+:[a-z_]+$'::text)
);

alter table private.permissions enable row level security;
