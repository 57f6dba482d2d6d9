-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The Checkout in which an owner was last offered their one trial without a card. Stripe knows whether they took it.
create table private.trial_offers (
  owner_id uuid not null,
  session_id text not null,
  constraint trial_offers_pkey primary key (owner_id),
  constraint trial_offers_owner_id_fkey foreign key (owner_id) references public.users(id) on delete cascade
);

alter table private.trial_offers enable row level security;
