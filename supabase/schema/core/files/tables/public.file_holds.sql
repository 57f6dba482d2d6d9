-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- For rows that hold any number of files. A table takes part after `select private.allow_files('public.its_name')`.
create table public.file_holds (
  workspace_id uuid not null,
  row_id uuid not null,
  file_id uuid not null,
  -- A trigger finds this from row_id.
  row_table regclass not null default 0,
  constraint file_holds_pkey primary key (row_id, file_id),
  constraint file_holds_workspace_id_file_id_fkey foreign key (workspace_id, file_id) references public.files(workspace_id, id) on delete cascade,
  constraint file_holds_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

create index file_holds_file_id_idx on public.file_holds using btree (file_id);
create index file_holds_workspace_id_idx on public.file_holds using btree (workspace_id);

alter table public.file_holds enable row level security;
grant delete on public.file_holds to authenticated;
grant insert (file_id, row_id, workspace_id) on public.file_holds to authenticated;
grant select (file_id, row_id, workspace_id) on public.file_holds to authenticated;

create policy "Whoever changes a row gives it files that they can read" on public.file_holds for insert to authenticated
  with check (private.reaches_row(row_table, row_id, true) and private.sees_file(file_id));

create policy "Whoever changes a row takes its files away" on public.file_holds for delete to authenticated
  using ((workspace_id in (select private.open_workspaces() as open_workspaces)) and private.reaches_row(row_table, row_id, true));

create policy "Whoever reads a row sees what it holds" on public.file_holds for select to authenticated
  using ((workspace_id in (select private.open_workspaces() as open_workspaces)) and private.reaches_row(row_table, row_id, false));

create trigger dropped after delete on public.file_holds for each row execute function private.hold_dropped();
create trigger find_holder before insert on public.file_holds for each row execute function private.find_holder();
