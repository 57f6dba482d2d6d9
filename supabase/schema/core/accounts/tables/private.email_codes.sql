-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.email_codes (
  session_id uuid not null,
  hash text not null,
  expires_at timestamp with time zone not null,
  constraint email_codes_pkey primary key (session_id),
  constraint email_codes_session_id_fkey foreign key (session_id) references public.sessions(id) on update cascade on delete cascade
);

alter table private.email_codes enable row level security;
