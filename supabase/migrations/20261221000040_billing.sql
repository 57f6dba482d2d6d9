-- A copy of lib/billing/plans.ts, which the app writes as it starts. Without Stripe it is empty, and nothing is limited.
create table private.plans (
  id text primary key,
  name text not null,
  limits jsonb not null
);
alter table private.plans enable row level security;

create function public.sync_plans(p_plans jsonb) returns void
language sql security definer set search_path = '' as $$
  delete from private.plans where not p_plans ? id;
  insert into private.plans select key, value ->> 'name', value -> 'limits' from jsonb_each(p_plans) order by key
  on conflict (id) do update set name = excluded.name, limits = excluded.limits;
$$;
grant execute on function public.sync_plans to service_role;

-- A workspace's customer at Stripe, and their subscription as Stripe last had it. Only a job writes that part.
create table public.subscriptions (
  workspace_id uuid primary key references public.workspaces on delete cascade,
  customer_id text not null unique,
  plan text,
  status text,
  renews_at timestamptz,
  cancels_at timestamptz,
  -- Set while a payment is overdue.
  grace_ends_at timestamptz
);

alter table public.subscriptions enable row level security;
revoke all on public.subscriptions from anon, authenticated, service_role;
grant select on public.subscriptions to authenticated;

create policy "Owners read their workspaces' subscriptions" on public.subscriptions for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('billing:manage')));

create function private.plan_of(p_workspace_id uuid) returns private.plans
language plpgsql stable set search_path = '' as $$
begin
  return (select p from private.plans p where id = coalesce((
    select plan from public.subscriptions
    where workspace_id = p_workspace_id and (status in ('active', 'trialing') or status = 'past_due' and grace_ends_at > now())
  ), 'free'));
end $$;

create function public.current_plan(p_workspace_id uuid) returns text
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'billing:manage');
  select (private.plan_of(p_workspace_id)).id;
$$;
grant execute on function public.current_plan to authenticated;

-- Only growth is ever refused, so a workspace past its plan's limits keeps, reads and edits all that it has.
create function private.limit_growth() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_plan private.plans := private.plan_of(new.workspace_id);
  v_limit bigint := v_plan.limits ->> new.kind;
begin
  if new.amount > v_limit and new.amount > coalesce(old.amount, 0) then
    perform private.refuse(402, format('The %s plan allows %s. Upgrade to add more.', v_plan.name,
      case new.kind when 'storage' then pg_size_pretty(v_limit) || ' of files' else v_limit || ' ' || new.kind end));
  end if;
  return null;
end $$;
create trigger limit_growth after insert or update on public.usage for each row execute function private.limit_growth();

-- Once a statement, however many rows it touches. Posts in the trash do not count.
create function private.count_rows() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_sign integer := case tg_op when 'INSERT' then 1 else -1 end;
begin
  -- An import counts its posts at its end, so that others can write while it runs.
  if current_setting('app.importing', true) = 'on' then
    return null;
  elsif tg_table_name = 'posts' then
    perform private.add_usage(workspace_id, 'posts', v_sign * count(*)) from changed where trashed_at is null group by workspace_id;
  else
    perform private.add_usage(workspace_id, tg_argv[0], v_sign * count(*)) from changed group by workspace_id;
  end if;
  return null;
end $$;
create trigger usage_added after insert on public.posts referencing new table as changed execute function private.count_rows();
create trigger usage_removed after delete on public.posts referencing old table as changed execute function private.count_rows();
create trigger usage_added after insert on public.memberships referencing new table as changed execute function private.count_rows('members');
create trigger usage_removed after delete on public.memberships referencing old table as changed execute function private.count_rows('members');

create function private.count_trashing() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_usage(new.workspace_id, 'posts', case when new.trashed_at is null then 1 else -1 end);
  return null;
end $$;
create trigger usage_changed after update on public.posts
  for each row when ((old.trashed_at is null) <> (new.trashed_at is null)) execute function private.count_trashing();

-- Tells the sender now, who can upgrade, instead of the invited person later, who cannot.
create function private.check_seat() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.add_usage(new.workspace_id, 'members', 1), private.add_usage(new.workspace_id, 'members', -1);
  return null;
end $$;
create trigger check_seat after insert on public.invitations for each row execute function private.check_seat();

-- Returns the workspace's customer, which is the first one that was offered.
create function public.save_customer(p_workspace_id uuid, p_customer_id text) returns text
language sql security definer set search_path = '' as $$
  insert into public.subscriptions as s (workspace_id, customer_id) values (p_workspace_id, p_customer_id)
  on conflict (workspace_id) do update set customer_id = s.customer_id returning customer_id;
$$;
grant execute on function public.save_customer to service_role;

-- One queue a customer, so that an older reading of Stripe can never be written over a newer one.
create function private.queue_sync(p_customer_id text) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('sync_customer', json_build_object('customer', p_customer_id), queue_name => 'stripe:' || p_customer_id);
end $$;

create table private.stripe_events (
  id text primary key,
  received_at timestamptz not null default now()
);
alter table private.stripe_events enable row level security;

create function public.record_stripe_event(p_id text, p_customer_id text) returns void
language sql security definer set search_path = '' as $$
  with first_time as (insert into private.stripe_events values (p_id) on conflict do nothing returning id)
  select private.queue_sync(customer_id) from first_time, public.subscriptions where customer_id = p_customer_id;
$$;
grant execute on function public.record_stripe_event to service_role;

-- The job finds that the customer has no workspace any more, and cancels what they have.
create function private.subscription_deleted() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.queue_sync(old.customer_id);
  return null;
end $$;
create trigger cancel after delete on public.subscriptions for each row execute function private.subscription_deleted();
