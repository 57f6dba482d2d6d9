-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The workspace that each person last opened, for a browser that has no cookie to say so.
create table private.last_workspaces (
  user_id uuid not null,
  workspace_id uuid not null,
  constraint last_workspaces_pkey primary key (user_id),
  constraint last_workspaces_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint last_workspaces_workspace_id_user_id_fkey foreign key (workspace_id, user_id) references public.memberships(workspace_id, user_id) on delete cascade
);

create index last_workspaces_workspace_id_user_id_idx on private.last_workspaces using btree (workspace_id, user_id);

alter table private.last_workspaces enable row level security;
