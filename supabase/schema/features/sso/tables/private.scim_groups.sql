-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.scim_groups (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  display_name text not null,
  external_id text,
  role text,
  created_at timestamp with time zone not null default clock_timestamp(),
  updated_at timestamp with time zone not null default now(),
  constraint scim_groups_pkey primary key (id),
  constraint scim_groups_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint scim_groups_role_check check (role <> 'owner'::text)
);

create unique index scim_groups_workspace_id_lower_idx on private.scim_groups using btree (workspace_id, lower(display_name));

alter table private.scim_groups enable row level security;
