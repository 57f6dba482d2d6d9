-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Addresses that the account had lately. They are told of a recovery, and an admin can give the account back to one.
create table private.former_addresses (
  user_id uuid not null,
  email text not null,
  left_at timestamp with time zone not null default now(),
  constraint former_addresses_pkey primary key (user_id, email),
  constraint former_addresses_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

create index former_addresses_email_idx on private.former_addresses using btree (email);

alter table private.former_addresses enable row level security;
