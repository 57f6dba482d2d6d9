-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- A public form adds a row to one table of one workspace.
create table private.public_forms (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  row_table regclass not null,
  kind text not null generated always as ('form'::text) stored,
  -- Kept as it is, unlike a link's: it is meant to be published, it reads nothing, and the team must be able to copy it again.
  token text not null,
  hash text not null generated always as (encode(sha256(token::bytea), 'hex'::text)) stored,
  is_on boolean not null,
  version integer not null,
  -- When a sender was last turned away for lack of room. The next row clears it.
  full_at timestamp with time zone,
  constraint public_forms_pkey primary key (id),
  constraint public_forms_hash_key unique (hash),
  constraint public_forms_workspace_id_row_table_key unique (workspace_id, row_table),
  constraint public_forms_row_table_kind_fkey foreign key (row_table, kind) references private.sharing_rules(row_table, kind) on delete cascade,
  constraint public_forms_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

alter table private.public_forms enable row level security;
