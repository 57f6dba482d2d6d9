-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table public.files (
  id uuid not null,
  workspace_id uuid not null,
  author_id uuid,
  name text not null,
  type text not null,
  size integer not null,
  created_at timestamp with time zone not null default now(),
  constraint files_pkey primary key (id),
  constraint files_author_id_id_key unique (author_id, id),
  constraint files_workspace_id_id_key unique (workspace_id, id),
  constraint files_author_id_fkey foreign key (author_id) references public.users(id) on delete set null,
  constraint files_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint files_name_check check (length(name) >= 1 and length(name) <= 200),
  constraint files_size_check check (size > 0)
);

alter table public.files enable row level security;
grant delete on public.files to authenticated;
grant select on public.files to authenticated;

create policy "A file is read through a row that holds it, and until then by i" on public.files for select to authenticated
  using ((workspace_id in (select private.open_workspaces() as open_workspaces)) and (private.sees_holder((select private.file_keys() as file_keys), files.*) or author_id = ((select auth.uid() as uid)) and private.is_unheld(id)));

create policy "People delete their own uploads that nothing holds" on public.files for delete to authenticated
  using ((workspace_id in (select private.open_workspaces() as open_workspaces)) and author_id = ((select auth.uid() as uid)) and private.is_unheld(id));

create trigger audit after insert or delete on public.files for each row execute function private.audit_change('file');
create trigger count after insert or delete on public.files for each row execute function private.count_file();
