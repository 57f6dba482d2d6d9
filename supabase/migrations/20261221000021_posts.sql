insert into private.permissions values ('posts:read', 'viewer'), ('posts:write', 'editor'), ('posts:manage', 'admin');

create table public.posts (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  author_id uuid default auth.uid() references public.users on delete set null,
  title text not null check (length(title) between 1 and 200),
  body text not null default '' check (octet_length(body) <= 204800),
  excerpt text not null generated always as (left(body, 200)) stored,
  search tsvector not null default '',
  version integer not null default 1,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now()
);
create index on public.posts (workspace_id, updated_at, id);
create index on public.posts (author_id);
create index on public.posts using gin (workspace_id, search);

alter table public.posts enable row level security;
revoke all on public.posts from anon, authenticated, service_role;
grant select, insert (workspace_id, title, body), update (title, body), delete on public.posts to authenticated;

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

create function private.prepare_post() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  new.search := private.search_vector(new.title || ' ' || new.body);
  if tg_op = 'UPDATE' then
    new.version := old.version + 1;
    new.updated_at := now();
  end if;
  return new;
end $$;
create trigger prepare before insert or update of title, body on public.posts
  for each row execute function private.prepare_post();

create trigger audit after insert or update of title, body or delete on public.posts
  for each row execute function private.audit_change('post');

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
