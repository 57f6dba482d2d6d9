-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Apart from the import's row, which the job holds locked while it works.
create table private.import_progress (
  import_id uuid not null,
  done integer not null default 0,
  constraint import_progress_pkey primary key (import_id),
  constraint import_progress_import_id_fkey foreign key (import_id) references public.imports(id) on delete cascade
);

alter table private.import_progress enable row level security;
