-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Every name in the file store. One is noted before its bytes are stored, so that a failed upload leaves nothing unknown.
create table private.blobs (
  id uuid not null default gen_random_uuid(),
  -- Who may still attach it. Null once it has been.
  reserved_for uuid,
  created_at timestamp with time zone not null default now(),
  reserved_by_hash text,
  constraint blobs_pkey primary key (id),
  constraint blobs_reserved_for_fkey foreign key (reserved_for) references public.users(id) on delete set null
);

create index blobs_reserved_for_idx on private.blobs using btree (reserved_for) where reserved_for is not null;

alter table private.blobs enable row level security;
