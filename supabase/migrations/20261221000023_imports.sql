-- An import is read and staged at upload, shown as a preview, and then applied by a job in one transaction.
create table public.imports (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  author_id uuid not null default auth.uid() references public.users on delete cascade,
  -- What the preview shows: counts, first rows, notes and problems.
  report jsonb not null,
  state text not null default 'preview' check (state in ('preview', 'running', 'done', 'failed')),
  failure text,
  created_at timestamptz not null default now()
);
create index on public.imports (workspace_id);
create index on public.imports (author_id);

alter table public.imports enable row level security;
revoke all on public.imports from anon, authenticated, service_role;
grant select, insert (workspace_id, report) on public.imports to authenticated;

create policy "Editors see their workspaces' imports" on public.imports for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('posts:write')));
create policy "Editors begin imports" on public.imports for insert to authenticated
  with check (workspace_id in (select private.workspaces_permitting('posts:write')));

create table private.import_batches (
  import_id uuid not null references public.imports on delete cascade,
  id bigint generated always as identity,
  posts jsonb not null,
  primary key (import_id, id)
);
alter table private.import_batches enable row level security;

-- Apart from the import's row, which the job holds locked while it works.
create table private.import_progress (
  import_id uuid primary key references public.imports on delete cascade,
  done integer not null default 0
);
alter table private.import_progress enable row level security;

create function private.own_import(p_id uuid) returns public.imports
language plpgsql set search_path = '' as $$
declare
  v public.imports;
begin
  select * into v from public.imports where id = p_id and author_id = auth.uid();
  perform private.require_permission(v.workspace_id, 'posts:write');
  return v;
end $$;

create function public.stage_import(p_id uuid, p_posts jsonb) returns void
language sql security definer set search_path = '' as $$
  insert into private.import_batches (import_id, posts) select id, p_posts from private.own_import(p_id) where state = 'preview';
$$;
grant execute on function public.stage_import to authenticated;

create function public.start_import(p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v public.imports := private.own_import(p_id);
begin
  if v.state <> 'preview' then
    return;
  elsif (v.report ->> 'total')::integer is distinct from (select sum(jsonb_array_length(posts)) from private.import_batches where import_id = p_id) then
    perform private.refuse(409, 'This file was not read in full. Upload it again.');
  end if;
  update public.imports set state = 'running' where id = p_id and state = 'preview';
  if found then
    insert into private.import_progress values (p_id);
    -- One at a time, so that imports cannot take every worker from the mail.
    perform graphile_worker.add_job('import_posts', json_build_object('id', p_id), queue_name => 'imports');
  end if;
end $$;
grant execute on function public.start_import to authenticated;

create function public.import_progress(p_id uuid) returns integer
language sql security definer set search_path = '' as $$
  select coalesce((select done from private.import_progress where import_id = i.id), 0) from private.own_import(p_id) i;
$$;
grant execute on function public.import_progress to authenticated;
