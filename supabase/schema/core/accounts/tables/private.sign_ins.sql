-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Completed sign-ins, from which the next one's risk is judged.
create table private.sign_ins (
  user_id uuid not null,
  device_hash text,
  network text not null,
  created_at timestamp with time zone not null default now(),
  constraint sign_ins_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

create index sign_ins_user_id_created_at_idx on private.sign_ins using btree (user_id, created_at);

alter table private.sign_ins enable row level security;
