-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Clients that registered themselves (RFC 7591). One that has a metadata document needs no row.
create table private.mcp_clients (
  id text not null default gen_random_uuid(),
  name text,
  redirect_uris text[] not null,
  created_at timestamp with time zone not null default now(),
  approved_at timestamp with time zone,
  constraint mcp_clients_pkey primary key (id)
);

alter table private.mcp_clients enable row level security;
