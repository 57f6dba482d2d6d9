-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- A notification points at a row and holds nothing of it. The row's name is read under RLS whenever it is shown or mailed.
create table private.inbox_items (
  id bigint not null generated always as identity,
  workspace_id uuid not null,
  user_id uuid not null,
  actor_id uuid,
  row_table regclass not null,
  row_id uuid not null,
  kind text not null,
  -- A sentence, in which {who} stands for the actor and {row} for the row's name.
  sentence text not null,
  created_at timestamp with time zone not null default now(),
  read_at timestamp with time zone,
  -- The mail that it was gathered into.
  mail_id uuid,
  constraint inbox_items_pkey primary key (id),
  constraint inbox_items_actor_id_fkey foreign key (actor_id) references public.users(id) on delete set null,
  constraint inbox_items_workspace_id_user_id_fkey foreign key (workspace_id, user_id) references public.memberships(workspace_id, user_id) on delete cascade,
  constraint inbox_items_kind_check check (kind = any (array['assignment'::text, 'comment'::text, 'form'::text, 'other'::text])),
  constraint inbox_items_sentence_check check (length(sentence) >= 1 and length(sentence) <= 300)
);

create index inbox_items_actor_id_idx on private.inbox_items using btree (actor_id);
create index inbox_items_created_at_idx on private.inbox_items using btree (created_at);
create index inbox_items_workspace_id_row_id_idx on private.inbox_items using btree (workspace_id, row_id) where read_at is null and mail_id is null;
create index inbox_items_workspace_id_user_id_id_idx on private.inbox_items using btree (workspace_id, user_id, id);
create index inbox_items_workspace_id_user_id_id_idx1 on private.inbox_items using btree (workspace_id, user_id, id) where read_at is null;

alter table private.inbox_items enable row level security;
