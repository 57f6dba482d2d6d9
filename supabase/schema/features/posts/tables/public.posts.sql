-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table public.posts (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  author_id uuid default auth.uid(),
  title text not null,
  body text not null default ''::text,
  status text not null default 'draft'::text,
  excerpt text not null generated always as ("left"(body, 200)) stored,
  search tsvector not null default ''::tsvector,
  -- Counts changes to the title and the body.
  version integer not null default 1,
  created_at timestamp with time zone not null default now(),
  updated_at timestamp with time zone not null default now(),
  published_at timestamp with time zone,
  trashed_at timestamp with time zone,
  -- Hashes of the API request that made it, so that a retry finds this row instead of making another.
  idempotency_key text,
  idempotency_request text,
  -- Sorts as a dictionary does, whatever the database's own locale. The title itself cannot change its collation, since
  -- triggers, and perhaps a fork's views, depend on it.
  title_order text collate "und-x-icu" not null generated always as (title) stored,
  publications integer not null default 0,
  publication_date timestamp with time zone,
  trashed_from text,
  import_doubts text[],
  constraint posts_pkey primary key (id),
  constraint posts_author_id_fkey foreign key (author_id) references public.users(id) on delete set null,
  constraint posts_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint posts_body_check check (octet_length(body) <= 204800),
  constraint posts_status_check check (status = any (array['draft'::text, 'published'::text, 'trashed'::text])),
  constraint posts_title_check check (length(title) >= 1 and length(title) <= 200)
);

create index posts_author_id_idx on public.posts using btree (author_id);
create index posts_trashed_at_idx on public.posts using btree (trashed_at) where trashed_at is not null;
create index posts_workspace_id_created_at_id_idx on public.posts using btree (workspace_id, created_at, id);
create unique index posts_workspace_id_idempotency_key_idx on public.posts using btree (workspace_id, idempotency_key) where idempotency_key is not null;
create index posts_workspace_id_search_idx on public.posts using gin (workspace_id, search);
create index posts_workspace_id_status_updated_at_id_idx on public.posts using btree (workspace_id, status, updated_at, id);
create index posts_workspace_id_title_order_id_idx on public.posts using btree (workspace_id, title_order, id);
create index posts_workspace_id_updated_at_id_idx on public.posts using btree (workspace_id, updated_at, id) where trashed_at is null;

alter table public.posts enable row level security;
grant delete on public.posts to authenticated;
grant insert (body, idempotency_key, idempotency_request, title, workspace_id) on public.posts to authenticated;
grant select on public.posts to authenticated;
grant update (body, publication_date, status, title) on public.posts to authenticated;

create policy "Editors change their own posts, and admins any" on public.posts for update to authenticated
  using (private.may_change_post(workspace_id, author_id));

-- A post is deleted only from the trash, and leaves the trash only as the draft that it was.
create policy "Editors delete their own posts, and admins any" on public.posts for delete to authenticated
  using (status = 'trashed'::text and private.may_change_post(workspace_id, author_id));

create policy "Editors write posts" on public.posts for insert to authenticated
  with check ((workspace_id in (select private.workspaces_permitting('posts:write'::text) as workspaces_permitting)));

create policy "Members read their workspaces' posts" on public.posts for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('posts:read'::text) as workspaces_permitting)));

create trigger adopt_files after insert or update of body on public.posts for each row when (strpos(new.body, '/api/files/'::text) > 0) execute function private.adopt_files();
create trigger audit after insert or delete or update of title, body, status, publication_date on public.posts for each row execute function private.audit_post();
create trigger drop_holds after delete on public.posts for each row execute function private.drop_holds();
create trigger in_trash before update on public.posts for each row when (old.status = 'trashed'::text and (new.status = 'published'::text or new.title is distinct from old.title or new.body is distinct from old.body)) execute function private.refuse_change_in_trash();
create trigger prepare before insert or update of title, body, status, published_at, publication_date on public.posts for each row execute function private.prepare_post();
create trigger usage_added after insert on public.posts referencing new table as changed for each statement execute function private.count_rows();
create trigger usage_changed after update on public.posts for each row when ((old.trashed_at is null) <> (new.trashed_at is null)) execute function private.count_trashing();
create trigger usage_removed after delete on public.posts referencing old table as changed for each statement execute function private.count_rows();
