-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- An import is read and staged at upload, shown as a preview, and then applied by a job in one transaction.
create table public.imports (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  author_id uuid not null default auth.uid(),
  -- What the preview shows: counts, first rows, notes and problems.
  report jsonb not null,
  state text not null default 'preview'::text,
  failure text,
  created_at timestamp with time zone not null default now(),
  file_ids uuid[] not null default '{}'::uuid[],
  as_drafts boolean not null default false,
  constraint imports_pkey primary key (id),
  constraint imports_author_id_fkey foreign key (author_id) references public.users(id) on delete cascade,
  constraint imports_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint imports_state_check check (state = any (array['preview'::text, 'running'::text, 'done'::text, 'failed'::text]))
);

create index imports_author_id_idx on public.imports using btree (author_id);
create index imports_workspace_id_idx on public.imports using btree (workspace_id);

alter table public.imports enable row level security;
grant insert (file_ids, report, workspace_id) on public.imports to authenticated;
grant select on public.imports to authenticated;

create policy "Editors begin imports" on public.imports for insert to authenticated
  with check ((workspace_id in (select private.workspaces_permitting('posts:write'::text) as workspaces_permitting)));

create policy "Editors see their workspaces' imports" on public.imports for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('posts:write'::text) as workspaces_permitting)));

create trigger release_files after delete on public.imports for each row execute function private.release_import_files();
