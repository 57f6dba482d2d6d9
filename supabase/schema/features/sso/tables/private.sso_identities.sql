-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- A subject is unique only within its issuer.
create table private.sso_identities (
  workspace_id uuid not null,
  issuer text not null,
  subject text not null,
  user_id uuid not null,
  -- As the provider last gave it. The directory finds its people by this, whatever their account's address is now.
  email text not null,
  constraint sso_identities_pkey primary key (workspace_id, issuer, subject),
  constraint sso_identities_user_id_workspace_id_key unique (user_id, workspace_id),
  constraint sso_identities_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint sso_identities_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

create index sso_identities_workspace_id_email_idx on private.sso_identities using btree (workspace_id, email);
create index sso_identities_workspace_id_lower_idx on private.sso_identities using btree (workspace_id, lower(subject));

alter table private.sso_identities enable row level security;
