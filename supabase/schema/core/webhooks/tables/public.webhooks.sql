-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table public.webhooks (
  id uuid not null,
  workspace_id uuid not null,
  url text not null,
  events text[] not null,
  is_enabled boolean not null default true,
  last_success_at timestamp with time zone,
  created_at timestamp with time zone not null default now(),
  -- An endpoint belongs to its workspace, and goes on delivering when its maker leaves. Like the audit log, it keeps their bare id.
  maker_id uuid default auth.uid(),
  constraint webhooks_pkey primary key (id),
  constraint webhooks_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint webhooks_url_check check (length(url) <= 2000)
);

create index webhooks_workspace_id_idx on public.webhooks using btree (workspace_id);

alter table public.webhooks enable row level security;
grant delete on public.webhooks to authenticated;
grant select on public.webhooks to authenticated;
grant update (is_enabled) on public.webhooks to authenticated;

create policy "Admins manage their workspaces' webhooks" on public.webhooks for all to authenticated
  using ((workspace_id in (select private.workspaces_permitting('webhooks:manage'::text) as workspaces_permitting)));

create policy "An endpoint needs the right to read all that it is sent" on public.webhooks as restrictive for all to authenticated
  using (not (exists (select
   from unnest(webhooks.events) event(event)
  where ((webhooks.workspace_id, split_part(event.event, '.'::text, 1)) in (select hidden_subjects.workspace_id,
            hidden_subjects.subject
           from private.hidden_subjects() hidden_subjects(workspace_id, subject))))));

create trigger audit after insert or delete or update of is_enabled on public.webhooks for each row execute function private.audit_change('webhook');
