-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.row_import_batches (
  import_id uuid not null,
  place integer not null,
  -- JSON, kept as text since a cell may hold what jsonb cannot.
  rows text not null,
  -- What is wrong with each bad row, by its number in the file.
  problems jsonb not null default '{}'::jsonb,
  constraint row_import_batches_pkey primary key (import_id, place),
  constraint row_import_batches_import_id_fkey foreign key (import_id) references private.row_imports(id) on delete cascade
);

alter table private.row_import_batches enable row level security;
