-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Each mail has an unsubscribe link of its own.
create table private.inbox_tokens (
  hash text not null,
  user_id uuid not null,
  created_at timestamp with time zone not null default now(),
  constraint inbox_tokens_pkey primary key (hash),
  constraint inbox_tokens_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

create index inbox_tokens_user_id_idx on private.inbox_tokens using btree (user_id);

alter table private.inbox_tokens enable row level security;
