-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.email_tokens (
  hash text not null,
  purpose text not null,
  email text not null,
  user_id uuid,
  created_at timestamp with time zone not null default now(),
  expires_at timestamp with time zone not null,
  constraint email_tokens_pkey primary key (hash),
  constraint email_tokens_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

create index email_tokens_email_idx on private.email_tokens using btree (email);
create index email_tokens_user_id_idx on private.email_tokens using btree (user_id);

alter table private.email_tokens enable row level security;
