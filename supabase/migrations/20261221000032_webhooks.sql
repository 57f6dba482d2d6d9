insert into private.permissions values ('webhooks:manage', 'admin');

create table public.webhooks (
  id uuid primary key,
  workspace_id uuid not null references public.workspaces on delete cascade,
  url text not null check (length(url) <= 2000),
  events text[] not null,
  is_enabled boolean not null default true,
  last_success_at timestamptz,
  created_at timestamptz not null default now()
);
create index on public.webhooks (workspace_id);

alter table public.webhooks enable row level security;
revoke all on public.webhooks from anon, authenticated, service_role;
grant select, update (is_enabled), delete on public.webhooks to authenticated;

create policy "Admins manage their workspaces' webhooks" on public.webhooks to authenticated
  using (workspace_id in (select private.workspaces_permitting('webhooks:manage')));

create trigger audit after insert or update of is_enabled or delete on public.webhooks
  for each row execute function private.audit_change('webhook');

create table private.webhook_secrets (
  webhook_id uuid not null references public.webhooks on delete cascade,
  -- Encrypted by the app.
  secret text not null,
  expires_at timestamptz not null default 'infinity',
  primary key (webhook_id, secret)
);
alter table private.webhook_secrets enable row level security;

create table public.webhook_deliveries (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  webhook_id uuid not null references public.webhooks on delete cascade,
  event text not null,
  data jsonb not null,
  state text not null default 'pending' check (state in ('pending', 'delivered', 'failed')),
  attempts integer not null default 0,
  -- The last try's status or error. The receiver's answer is never kept.
  result text,
  created_at timestamptz not null default now()
);
create index on public.webhook_deliveries (workspace_id, created_at, id);
create index on public.webhook_deliveries (webhook_id);
create index on public.webhook_deliveries (created_at);

alter table public.webhook_deliveries enable row level security;
revoke all on public.webhook_deliveries from anon, authenticated, service_role;
grant select on public.webhook_deliveries to authenticated;

create policy "Admins read their workspaces' deliveries" on public.webhook_deliveries for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('webhooks:manage')));

-- A queue runs one job at a time, so a workspace with slow endpoints takes up one worker and no more.
create function private.queue_delivery(d public.webhook_deliveries, p_at timestamptz default now()) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('deliver_webhook', json_build_object('id', d.id),
    queue_name => 'webhooks:' || d.workspace_id, run_at => p_at, job_key => 'delivery:' || d.id);
end $$;

create function private.add_delivery(w public.webhooks, p_event text, p_data jsonb) returns void
language sql set search_path = '' as $$
  with added as (
    insert into public.webhook_deliveries as d (workspace_id, webhook_id, event, data)
    values (w.workspace_id, w.id, p_event, p_data || jsonb_build_object('workspace_id', w.workspace_id)) returning d
  )
  select private.queue_delivery(d) from added;
$$;

-- Events are the audit log's entries, so each is queued in the transaction of its change.
create function private.emit_event() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.add_delivery(w, new.action, new.details || jsonb_build_object('id', new.target_id, 'actor_id', new.actor_id))
  from public.webhooks w where workspace_id = new.workspace_id and is_enabled and new.action = any (events);
  return null;
end $$;
create trigger emit after insert on public.audit_events
  for each row when (new.workspace_id is not null) execute function private.emit_event();

create function public.create_webhook(p_workspace_id uuid, p_id uuid, p_url text, p_events text[], p_secret text, p_max integer)
returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, 'webhooks:manage');
  perform private.require_recent_auth();
  perform from public.workspaces where id = p_workspace_id for no key update;
  if (select count(*) from public.webhooks where workspace_id = p_workspace_id) >= p_max then
    perform private.refuse(409, format('A workspace can have at most %s endpoints.', p_max));
  end if;
  insert into public.webhooks (id, workspace_id, url, events) values (p_id, p_workspace_id, p_url, p_events);
  insert into private.webhook_secrets values (p_id, p_secret);
end $$;
grant execute on function public.create_webhook to authenticated;

create function public.roll_webhook_secret(p_id uuid, p_secret text, p_overlap_seconds integer) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := (select workspace_id from public.webhooks where id = p_id);
begin
  perform private.require_permission(v_workspace_id, 'webhooks:manage');
  perform private.require_recent_auth();
  update private.webhook_secrets set expires_at = least(expires_at, now() + make_interval(secs => p_overlap_seconds))
  where webhook_id = p_id;
  insert into private.webhook_secrets values (p_id, p_secret);
  perform private.audit_workspace(v_workspace_id, 'webhook.secret_rolled', p_id);
end $$;
grant execute on function public.roll_webhook_secret to authenticated;

create function public.test_webhook(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.require_permission((select workspace_id from public.webhooks where id = p_id), 'webhooks:manage');
  select private.add_delivery(w, 'webhook.test', jsonb_build_object('id', id)) from public.webhooks w where id = p_id;
$$;
grant execute on function public.test_webhook to authenticated;

create function public.resend_delivery(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.require_permission((select workspace_id from public.webhook_deliveries where id = p_id), 'webhooks:manage');
  with again as (update public.webhook_deliveries d set state = 'pending', attempts = 0 where id = p_id returning d)
  select private.queue_delivery(d) from again;
$$;
grant execute on function public.resend_delivery to authenticated;
