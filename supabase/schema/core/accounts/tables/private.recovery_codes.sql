-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.recovery_codes (
  user_id uuid not null,
  hash text not null,
  created_at timestamp with time zone not null default now(),
  constraint recovery_codes_pkey primary key (user_id, hash),
  constraint recovery_codes_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

alter table private.recovery_codes enable row level security;
