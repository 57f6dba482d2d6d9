-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The last good copy of each client's metadata document, for when its host does not answer.
create table private.mcp_documents (
  url text not null,
  client jsonb not null,
  fetched_at timestamp with time zone not null default now(),
  constraint mcp_documents_pkey primary key (url)
);

alter table private.mcp_documents enable row level security;
