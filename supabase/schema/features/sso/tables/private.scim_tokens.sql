-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.scim_tokens (
  workspace_id uuid not null,
  hash text not null,
  created_at timestamp with time zone not null default now(),
  constraint scim_tokens_pkey primary key (workspace_id),
  constraint scim_tokens_hash_key unique (hash),
  constraint scim_tokens_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

alter table private.scim_tokens enable row level security;
