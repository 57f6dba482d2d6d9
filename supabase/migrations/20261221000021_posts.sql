insert into private.permissions (name, least_role, for_keys) values
  ('posts:read', 'viewer', true), ('posts:write', 'editor', true), ('posts:manage', 'admin', true);

create table public.posts (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  author_id uuid default auth.uid() references public.users on delete set null,
  title text not null check (length(title) between 1 and 200),
  body text not null default '' check (octet_length(body) <= 204800),
  status text not null default 'draft' check (status in ('draft', 'published', 'trashed')),
  excerpt text not null generated always as (left(body, 200)) stored,
  search tsvector not null default '',
  -- Counts changes to the title and the body.
  version integer not null default 1,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  published_at timestamptz,
  trashed_at timestamptz,
  -- Hashes of the API request that made it, so that a retry finds this row instead of making another.
  idempotency_key text,
  idempotency_request text
);
create unique index on public.posts (workspace_id, idempotency_key) where idempotency_key is not null;
create index on public.posts (workspace_id, updated_at, id) where trashed_at is null;
create index on public.posts (workspace_id, created_at, id);
create index on public.posts (workspace_id, title, id);
create index on public.posts (workspace_id, status, updated_at, id);
create index on public.posts (author_id);
create index on public.posts (trashed_at) where trashed_at is not null;
create index on public.posts using gin (workspace_id, search);

alter table public.posts enable row level security;
revoke all on public.posts from anon, authenticated, service_role;
grant select, insert (workspace_id, title, body, idempotency_key, idempotency_request), update (title, body, status), delete
  on public.posts to authenticated;

create function private.may_change_post(p_workspace_id uuid, p_author_id uuid) returns boolean
language sql stable security definer set search_path = ''
return p_workspace_id in (
  select private.workspaces_permitting(case when p_author_id = auth.uid() then 'posts:write' else 'posts:manage' end)
);
grant execute on function private.may_change_post to authenticated;

create policy "Members read their workspaces' posts" on public.posts for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('posts:read')));
create policy "Editors write posts" on public.posts for insert to authenticated
  with check (workspace_id in (select private.workspaces_permitting('posts:write')));
create policy "Editors change their own posts, and admins any" on public.posts for update to authenticated
  using (private.may_change_post(workspace_id, author_id));
create policy "Editors delete their own posts, and admins any" on public.posts for delete to authenticated
  using (private.may_change_post(workspace_id, author_id));

create table public.post_versions (
  workspace_id uuid not null references public.workspaces on delete cascade,
  post_id uuid not null references public.posts on delete cascade,
  version integer not null,
  title text not null,
  body text not null,
  saved_at timestamptz not null,
  primary key (post_id, version)
);
create index on public.post_versions (workspace_id);

alter table public.post_versions enable row level security;
revoke all on public.post_versions from anon, authenticated, service_role;
grant select on public.post_versions to authenticated;

create policy "Members read their posts' history" on public.post_versions for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('posts:read')));

create function private.prepare_post() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if (new.title, new.body) is distinct from (old.title, old.body) then
    new.search := private.search_vector(new.title || ' ' || new.body);
    if tg_op = 'UPDATE' then
      new.version := old.version + 1;
      new.updated_at := now();
      insert into public.post_versions values (old.workspace_id, old.id, old.version, old.title, old.body, old.updated_at);
      delete from public.post_versions where post_id = old.id and version <= old.version - 100;
    end if;
  end if;
  new.published_at := case when new.status = 'published' then coalesce(new.published_at, now()) end;
  new.trashed_at := case when new.status = 'trashed' then coalesce(new.trashed_at, now()) end;
  return new;
end $$;
create trigger prepare before insert or update of title, body, status on public.posts
  for each row execute function private.prepare_post();

create function private.audit_post() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_post public.posts := coalesce(new, old);
  v_verb text := case
    when tg_op = 'INSERT' then 'created'
    when tg_op = 'DELETE' then 'purged'
    when new.status = old.status then case when new.version <> old.version then 'updated' end
    when new.status = 'trashed' then 'deleted'
    when old.status = 'trashed' then 'restored'
    when new.status = 'published' then 'published'
    else 'unpublished'
  end;
begin
  -- An import writes one entry for all of its posts.
  if v_verb is not null and current_setting('app.importing', true) is distinct from 'on' then
    perform private.audit_workspace(v_post.workspace_id, 'post.' || v_verb, v_post.id);
  end if;
  return null;
end $$;
create trigger audit after insert or update of title, body, status or delete on public.posts
  for each row execute function private.audit_post();

-- Under RLS, Postgres will not use a GIN index for @@. So search checks the permission itself.
create function public.search_posts(p_workspace_id uuid, p_query text) returns setof public.posts
language plpgsql stable security definer set search_path = '' as $$
declare
  v_query tsquery := private.search_query(p_query);
begin
  perform private.require_permission(p_workspace_id, 'posts:read');
  return query select * from public.posts where workspace_id = p_workspace_id and search @@ v_query;
end $$;
grant execute on function public.search_posts to authenticated;

-- A function and not a policy, so that a visitor can fetch a post whose id they know, and cannot list any.
create function public.published_post(p_id uuid)
returns table (id uuid, title text, body text, version integer, published_at timestamptz, updated_at timestamptz)
language sql stable security definer set search_path = '' as $$
  select p.id, p.title, p.body, p.version, p.published_at, p.updated_at
  from public.posts p join public.workspaces w on w.id = p.workspace_id and w.suspended_at is null
  where p.id = p_id and p.status = 'published';
$$;
grant execute on function public.published_post to anon;
