-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The columns that a table's public form may write, and those that its links may show. Deleting a rule ends its forms or links.
create table private.sharing_rules (
  row_table regclass not null,
  kind text not null,
  columns text[] not null,
  constraint sharing_rules_pkey primary key (row_table, kind),
  constraint sharing_rules_kind_check check (kind = any (array['form'::text, 'link'::text]))
);

alter table private.sharing_rules enable row level security;
