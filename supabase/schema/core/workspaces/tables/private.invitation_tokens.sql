-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.invitation_tokens (
  hash text not null,
  invitation_id uuid not null,
  constraint invitation_tokens_pkey primary key (hash),
  constraint invitation_tokens_invitation_id_fkey foreign key (invitation_id) references public.invitations(id) on delete cascade
);

create index invitation_tokens_invitation_id_idx on private.invitation_tokens using btree (invitation_id);

alter table private.invitation_tokens enable row level security;
