-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.import_batches (
  import_id uuid not null,
  id bigint not null generated always as identity,
  posts jsonb not null,
  constraint import_batches_pkey primary key (import_id, id),
  constraint import_batches_import_id_fkey foreign key (import_id) references public.imports(id) on delete cascade
);

alter table private.import_batches enable row level security;
