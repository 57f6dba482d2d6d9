-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Deleted rows that have children left. The job acts with the request's claims and headers, so that audit entries name who deleted.
create table private.erasing_rows (
  row_table regclass not null,
  row_id uuid not null,
  claims text not null,
  headers text not null,
  constraint erasing_rows_pkey primary key (row_table, row_id)
);

alter table private.erasing_rows enable row level security;
