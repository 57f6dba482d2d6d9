-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- A link shows some columns of one row to whoever has its address.
create table private.row_links (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  row_table regclass not null,
  kind text not null generated always as ('link'::text) stored,
  row_id uuid not null,
  hash text not null,
  -- Those of its table's rule when it was made, so that a wider rule does not widen what someone has already shared.
  columns text[] not null,
  label text,
  -- Null for the link that a public form gave its sender.
  maker_id uuid,
  expires_at timestamp with time zone,
  created_at timestamp with time zone not null default clock_timestamp(),
  constraint row_links_pkey primary key (id),
  constraint row_links_hash_key unique (hash),
  constraint row_links_row_table_kind_fkey foreign key (row_table, kind) references private.sharing_rules(row_table, kind) on delete cascade,
  constraint row_links_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint row_links_workspace_id_maker_id_fkey foreign key (workspace_id, maker_id) references public.memberships(workspace_id, user_id) on delete cascade,
  constraint row_links_label_check check (length(label) >= 1 and length(label) <= 100)
);

create index row_links_expires_at_idx on private.row_links using btree (expires_at) where expires_at is not null;
create index row_links_row_id_idx on private.row_links using btree (row_id);
create index row_links_workspace_id_maker_id_idx on private.row_links using btree (workspace_id, maker_id);

alter table private.row_links enable row level security;
