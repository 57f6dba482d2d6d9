-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.sso_connections (
  workspace_id uuid not null,
  -- As Provider in lib/sso/provider.ts.
  provider jsonb not null,
  secret text,
  default_role text not null default 'viewer'::text,
  version integer not null default 1,
  tested_at timestamp with time zone,
  last_test jsonb,
  -- When its last certificate expires, and how many days before that the owners were last told.
  expires_at timestamp with time zone,
  warned_days integer,
  -- Whether the connection has changed, or failed a test, since it last passed one. People can still sign in meanwhile.
  needs_test boolean not null default false,
  constraint sso_connections_pkey primary key (workspace_id),
  constraint sso_connections_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint sso_connections_default_role_check check (default_role <> 'owner'::text)
);

alter table private.sso_connections enable row level security;
