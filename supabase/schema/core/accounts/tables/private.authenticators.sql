-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.authenticators (
  user_id uuid not null,
  -- Encrypted by the app.
  secret text not null,
  confirmed_at timestamp with time zone,
  -- The 30-second step of the last code used. No code from it or before it works again.
  last_step bigint not null default 0,
  is_disputed boolean not null default false,
  constraint authenticators_pkey primary key (user_id),
  constraint authenticators_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

alter table private.authenticators enable row level security;
