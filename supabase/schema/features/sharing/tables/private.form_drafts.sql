-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- What a sender without JavaScript typed, and what was wrong with it, for the page to which they are sent back.
create table private.form_drafts (
  id uuid not null default gen_random_uuid(),
  form_id uuid not null,
  state jsonb not null,
  expires_at timestamp with time zone not null,
  constraint form_drafts_pkey primary key (id),
  constraint form_drafts_form_id_fkey foreign key (form_id) references private.public_forms(id) on delete cascade
);

create index form_drafts_form_id_expires_at_idx on private.form_drafts using btree (form_id, expires_at);

alter table private.form_drafts enable row level security;
