-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.passwords (
  user_id uuid not null,
  hash text not null,
  constraint passwords_pkey primary key (user_id),
  constraint passwords_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

alter table private.passwords enable row level security;
