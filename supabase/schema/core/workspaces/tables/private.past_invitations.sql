-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Whom a past invitation was for, so that the audit log can name them once they have joined, and until their account goes.
create table private.past_invitations (
  id uuid not null,
  workspace_id uuid not null,
  -- Of the address, until someone joins with it.
  email_hash bytea,
  user_id uuid,
  constraint past_invitations_pkey primary key (id),
  constraint past_invitations_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint past_invitations_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

create index past_invitations_user_id_idx on private.past_invitations using btree (user_id);
create index past_invitations_workspace_id_email_hash_idx on private.past_invitations using btree (workspace_id, email_hash);

alter table private.past_invitations enable row level security;
