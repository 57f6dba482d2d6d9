-- Every name in the file store. One is noted before its bytes are stored, so that a failed upload leaves nothing unknown.
create table private.blobs (
  id uuid primary key default gen_random_uuid(),
  -- Who may still attach it. Null once it has been.
  reserved_for uuid references public.users on delete set null,
  created_at timestamptz not null default now()
);
create index on private.blobs (reserved_for) where reserved_for is not null;
alter table private.blobs enable row level security;

create table public.files (
  id uuid primary key,
  workspace_id uuid not null references public.workspaces on delete cascade,
  -- Null until the new post that links to it is first saved.
  post_id uuid references public.posts on delete cascade,
  author_id uuid references public.users on delete set null,
  name text not null check (length(name) between 1 and 200),
  type text not null,
  size integer not null check (size > 0),
  created_at timestamptz not null default now()
);
create index on public.files (workspace_id, id);
create index on public.files (post_id);
create index on public.files (author_id);

alter table public.files enable row level security;
revoke all on public.files from anon, authenticated, service_role;
grant select, delete on public.files to authenticated;

create policy "Members read their workspaces' files" on public.files for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('posts:read')));
create policy "Editors delete their own files, and admins any" on public.files for delete to authenticated
  using (private.may_change_post(workspace_id, author_id));

create trigger audit after insert or delete on public.files for each row execute function private.audit_change('file');

create function private.count_file() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_usage(coalesce(new.workspace_id, old.workspace_id), 'storage', coalesce(new.size, -old.size));
  return null;
end $$;
create trigger count after insert or delete on public.files for each row execute function private.count_file();

create function public.reserve_blob() returns uuid
language sql security definer set search_path = '' as $$
  insert into private.blobs (reserved_for) values (auth.uid()) returning id;
$$;
grant execute on function public.reserve_blob to authenticated;

-- Without this, a caller could give their own row the name of someone else's bytes.
create function private.claim_blob(p_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  update private.blobs set reserved_for = null where id = p_id and reserved_for = auth.uid();
  if not found then
    perform private.refuse(404, 'That upload was not found.');
  end if;
end $$;

create function public.attach_file(
  p_id uuid, p_workspace_id uuid, p_name text, p_type text, p_size integer, p_quota bigint, p_post_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, 'posts:write');
  if p_post_id is not null and not exists (
    select from public.posts where id = p_post_id and workspace_id = p_workspace_id and private.may_change_post(workspace_id, author_id)
  ) then
    perform private.refuse(403, 'You need the posts:manage permission to change someone else''s post.');
  end if;
  perform private.claim_blob(p_id);
  insert into public.files values (p_id, p_workspace_id, p_post_id, auth.uid(), p_name, p_type, p_size);
  -- Where billing is on, the plan's limit stands in for this quota.
  if private.add_usage(p_workspace_id, 'storage', 0) > p_quota and (private.plan_of(p_workspace_id)).id is null then
    perform private.refuse(413, format('This workspace can store at most %s. Delete some files first.', pg_size_pretty(p_quota)));
  end if;
end $$;
grant execute on function public.attach_file to authenticated;

create function private.adopt_files() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  update public.files set post_id = new.id
  where post_id is null and author_id = auth.uid() and workspace_id = new.workspace_id and strpos(new.body, id::text) > 0;
  return null;
end $$;
create trigger adopt_files after insert or update of body on public.posts
  for each row when (strpos(new.body, '/api/files/') > 0) execute function private.adopt_files();

-- A file is public while its post is published and links to it.
create function public.published_file(p_id uuid) returns table (name text, type text)
language sql stable security definer set search_path = '' as $$
  select f.name, f.type from public.files f, public.published_post(f.post_id) p
  where f.id = p_id and strpos(p.body, f.id::text) > 0;
$$;
grant execute on function public.published_file to anon, authenticated;

-- With no id, removes the caller's picture.
create function public.set_avatar(p_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
begin
  if p_id is not null then
    perform private.claim_blob(p_id);
  end if;
  update public.users set avatar_id = p_id where id = v_user_id;
end $$;
grant execute on function public.set_avatar to authenticated;
