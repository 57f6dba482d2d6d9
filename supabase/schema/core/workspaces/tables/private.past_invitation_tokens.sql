-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- These open nothing. They say which team a link was for.
create table private.past_invitation_tokens (
  hash text not null,
  workspace_id uuid not null,
  constraint past_invitation_tokens_pkey primary key (hash),
  constraint past_invitation_tokens_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

create index past_invitation_tokens_workspace_id_idx on private.past_invitation_tokens using btree (workspace_id);

alter table private.past_invitation_tokens enable row level security;
