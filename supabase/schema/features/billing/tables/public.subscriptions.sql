-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- A workspace's customer at Stripe, and their subscription as Stripe last had it. Only a job writes that part.
create table public.subscriptions (
  workspace_id uuid not null,
  customer_id text not null,
  plan text,
  status text,
  renews_at timestamp with time zone,
  cancels_at timestamp with time zone,
  -- Set while a payment is overdue.
  grace_ends_at timestamp with time zone,
  is_live boolean not null default false,
  seat_price jsonb,
  notice text,
  noticed_at timestamp with time zone,
  price jsonb,
  owed jsonb,
  constraint subscriptions_pkey primary key (workspace_id),
  constraint subscriptions_customer_id_key unique (customer_id),
  constraint subscriptions_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

alter table public.subscriptions enable row level security;
grant select on public.subscriptions to authenticated;

create policy "Owners read their workspaces' subscriptions" on public.subscriptions for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('billing:manage'::text) as workspaces_permitting)));

create trigger cancel after delete on public.subscriptions for each row execute function private.subscription_deleted();
