-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- One hash chain for each owner of audit entries. The platform's has the nil id.
create table private.audit_chains (
  id uuid not null,
  workspace_id uuid,
  user_id uuid,
  -- The newest entry, so that removing it shows.
  last_position bigint not null default 0,
  last_hash bytea not null default '\x'::bytea,
  -- The newest pruned entry, from which verification starts.
  pruned_position bigint not null default 0,
  pruned_hash bytea not null default '\x'::bytea,
  constraint audit_chains_pkey primary key (id),
  constraint audit_chains_user_id_key unique (user_id),
  constraint audit_chains_workspace_id_key unique (workspace_id),
  constraint audit_chains_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint audit_chains_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

alter table private.audit_chains enable row level security;
