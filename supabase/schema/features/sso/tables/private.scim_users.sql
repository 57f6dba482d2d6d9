-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The directory's own record of a person. None of it is ever copied to an account that exists.
create table private.scim_users (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  user_name text not null,
  external_id text,
  email text,
  display_name text,
  given_name text,
  family_name text,
  active boolean not null default true,
  -- It stays, out of sight, so that its person cannot sign in again by themselves.
  is_deleted boolean not null default false,
  -- The address that is at one of the team's domains, and its account. That is null until an outsider has joined.
  address text not null,
  user_id uuid,
  made_account boolean not null default false,
  -- The highest role of their groups, as last applied, and whether that may have changed since.
  role text,
  is_stale boolean not null default false,
  created_at timestamp with time zone not null default clock_timestamp(),
  updated_at timestamp with time zone not null default now(),
  awaits_sign_in boolean not null default false,
  manager text,
  constraint scim_users_pkey primary key (id),
  constraint scim_users_user_id_fkey foreign key (user_id) references public.users(id) on delete set null,
  constraint scim_users_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

create unique index scim_user_account on private.scim_users using btree (workspace_id, user_id);
create unique index scim_user_address on private.scim_users using btree (workspace_id, address) where not is_deleted;
create unique index scim_user_name on private.scim_users using btree (workspace_id, lower(user_name)) where not is_deleted;
create index scim_users_user_id_idx on private.scim_users using btree (user_id);
create index scim_users_workspace_id_address_idx on private.scim_users using btree (workspace_id, address);
create index scim_users_workspace_id_created_at_id_idx on private.scim_users using btree (workspace_id, created_at, id);
create index scim_users_workspace_id_external_id_idx on private.scim_users using btree (workspace_id, external_id);
create index scim_users_workspace_id_idx on private.scim_users using btree (workspace_id) where is_stale;
create index scim_users_workspace_id_lower_idx on private.scim_users using btree (workspace_id, lower(user_name));

alter table private.scim_users enable row level security;
