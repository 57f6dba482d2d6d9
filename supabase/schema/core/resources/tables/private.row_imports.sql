-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Each person has one for each table of a workspace.
create table private.row_imports (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  user_id uuid not null,
  table_name text not null,
  -- Its name, its columns, its count of rows and what was noted as it was read.
  file jsonb not null,
  state text not null default 'uploading'::text,
  -- Goes up with each check, so that an old tab cannot start what it did not show.
  version integer not null default 0,
  settings jsonb not null default '{}'::jsonb,
  -- The session that asked. The job acts as that one, and can do no more.
  session_id uuid,
  progress real not null default 0,
  report jsonb,
  -- Where the table's counter stood before this import reserved its numbers, and after.
  numbers bigint[],
  created_at timestamp with time zone not null default now(),
  constraint row_imports_pkey primary key (id),
  constraint row_imports_workspace_id_user_id_table_name_key unique (workspace_id, user_id, table_name),
  constraint row_imports_workspace_id_user_id_fkey foreign key (workspace_id, user_id) references public.memberships(workspace_id, user_id) on delete cascade,
  constraint row_imports_state_check check (state = any (array['uploading'::text, 'checking'::text, 'checked'::text, 'importing'::text, 'imported'::text]))
);

alter table private.row_imports enable row level security;
