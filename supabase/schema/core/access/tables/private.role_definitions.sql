-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The roles that are not built in. Each holds just what is listed, so it gains nothing when a resource is added.
create table private.role_definitions (
  -- A product's role has its name here.
  id text not null default gen_random_uuid()::text,
  -- Null for a product's role, which every workspace has.
  workspace_id uuid,
  name text not null,
  permissions text[] not null,
  version integer not null default 1,
  constraint role_definitions_pkey primary key (id),
  constraint role_definitions_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint role_definitions_name_check check (length(name) >= 1 and length(name) <= 50)
);

create index role_definitions_workspace_id_idx on private.role_definitions using btree (workspace_id);

alter table private.role_definitions enable row level security;

create trigger report_webhooks after update on private.role_definitions for each row when (('webhooks:manage'::text = any (old.permissions)) and ('webhooks:manage'::text <> all (new.permissions))) execute function private.report_role_webhooks();
create trigger sso_follow_role after delete or update of permissions on private.role_definitions for each row execute function private.sso_follow_role();
