-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The columns whose words each table's search index may hold.
create table private.search_sources (
  table_name text not null,
  places smallint[] not null,
  constraint search_sources_pkey primary key (table_name)
);

alter table private.search_sources enable row level security;
