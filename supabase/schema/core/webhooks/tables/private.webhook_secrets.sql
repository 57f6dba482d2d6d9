-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.webhook_secrets (
  webhook_id uuid not null,
  -- Encrypted by the app.
  secret text not null,
  expires_at timestamp with time zone not null default 'infinity'::timestamp with time zone,
  constraint webhook_secrets_pkey primary key (webhook_id, secret),
  constraint webhook_secrets_webhook_id_fkey foreign key (webhook_id) references public.webhooks(id) on delete cascade
);

alter table private.webhook_secrets enable row level security;
