-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- A key's secret, or a grant's refresh tokens. Spent ones stay, so that their reuse is noticed.
create table private.api_secrets (
  hash text not null,
  api_key_id uuid not null,
  is_spent boolean not null default false,
  spent_at timestamp with time zone,
  spent_from text,
  constraint api_secrets_pkey primary key (hash),
  constraint api_secrets_api_key_id_fkey foreign key (api_key_id) references public.api_keys(id) on delete cascade
);

create index api_secrets_api_key_id_idx on private.api_secrets using btree (api_key_id);

alter table private.api_secrets enable row level security;
