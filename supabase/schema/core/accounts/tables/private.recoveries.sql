-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- An account's latest case. It stays for a while once it has stopped, so that a dispute can be seen and settled.
create table private.recoveries (
  user_id uuid not null,
  -- The mailbox that claims the account.
  email text not null,
  asked_at timestamp with time zone not null default now(),
  -- When it can be finished. Empty once it has been stopped.
  open_between tstzrange not null,
  -- Set once the mailbox and the holder of a factor have each had their say, and still disagree.
  is_contested boolean not null default false,
  constraint recoveries_pkey primary key (user_id),
  constraint recoveries_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

alter table private.recoveries enable row level security;
