-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- Running totals, so that a limit can be checked without counting rows.
create table public.usage (
  workspace_id uuid not null,
  kind text not null,
  amount bigint not null,
  constraint usage_pkey primary key (workspace_id, kind),
  constraint usage_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

alter table public.usage enable row level security;
grant select on public.usage to authenticated;

create policy "A total needs the right to read all that it counts" on public.usage as restrictive for select to authenticated
  using (not ((workspace_id, kind) in (select hidden_subjects.workspace_id,
    hidden_subjects.subject
   from private.hidden_subjects() hidden_subjects(workspace_id, subject))));

create policy "Members see what their workspaces use" on public.usage for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('workspace:read'::text) as workspaces_permitting)));

create trigger limit_growth after insert or update on public.usage for each row execute function private.limit_growth();
