-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The last number that each table's counter gave, for each workspace or person.
create table private.counters (
  owner_id uuid not null generated always as (coalesce(workspace_id, user_id)) stored,
  table_name text not null,
  last bigint not null,
  workspace_id uuid,
  user_id uuid,
  constraint counters_pkey primary key (owner_id, table_name),
  constraint counters_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint counters_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

create index counters_user_id_idx on private.counters using btree (user_id) where user_id is not null;
create index counters_workspace_id_idx on private.counters using btree (workspace_id);

alter table private.counters enable row level security;
