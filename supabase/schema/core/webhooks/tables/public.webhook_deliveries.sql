-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table public.webhook_deliveries (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  webhook_id uuid not null,
  event text not null,
  data jsonb not null,
  state text not null default 'pending'::text,
  attempts integer not null default 0,
  -- The last try's status or error. The receiver's answer is never kept.
  result text,
  created_at timestamp with time zone not null default now(),
  constraint webhook_deliveries_pkey primary key (id),
  constraint webhook_deliveries_webhook_id_fkey foreign key (webhook_id) references public.webhooks(id) on delete cascade,
  constraint webhook_deliveries_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint webhook_deliveries_state_check check (state = any (array['pending'::text, 'delivered'::text, 'failed'::text]))
);

create index webhook_deliveries_created_at_idx on public.webhook_deliveries using btree (created_at);
create index webhook_deliveries_webhook_id_idx on public.webhook_deliveries using btree (webhook_id);
create index webhook_deliveries_workspace_id_created_at_id_idx on public.webhook_deliveries using btree (workspace_id, created_at, id);

alter table public.webhook_deliveries enable row level security;
grant select on public.webhook_deliveries to authenticated;

create policy "A delivery is shown with its endpoint" on public.webhook_deliveries as restrictive for select to authenticated
  using ((webhook_id in (select webhooks.id
   from public.webhooks)));

create policy "Admins read their workspaces' deliveries" on public.webhook_deliveries for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('webhooks:manage'::text) as workspaces_permitting)));
