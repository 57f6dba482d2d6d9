-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Accounts at OAuth and OIDC providers. We keep none of their tokens.
create table private.identities (
  provider text not null,
  subject text not null,
  user_id uuid not null,
  created_at timestamp with time zone not null default now(),
  constraint identities_pkey primary key (provider, subject),
  constraint identities_user_id_provider_key unique (user_id, provider),
  constraint identities_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

alter table private.identities enable row level security;
