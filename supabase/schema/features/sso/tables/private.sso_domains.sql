-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.sso_domains (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  name text not null,
  -- It is published in DNS, so it is no secret.
  token text not null default replace(gen_random_uuid()::text, '-'::text, ''::text),
  verified_at timestamp with time zone,
  -- Since when DNS has said that the record is not there.
  missing_since timestamp with time zone,
  constraint sso_domains_pkey primary key (id),
  constraint sso_domains_workspace_id_name_key unique (workspace_id, name),
  constraint sso_domains_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint sso_domains_name_check check (name = lower(name) and length(name) <= 253)
);

create unique index sso_domains_name_idx on private.sso_domains using btree (name) where verified_at is not null;

alter table private.sso_domains enable row level security;
