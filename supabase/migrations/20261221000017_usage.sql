-- Running totals, so that a limit can be checked without counting rows.
create table public.usage (
  workspace_id uuid not null references public.workspaces on delete cascade,
  kind text not null,
  amount bigint not null,
  primary key (workspace_id, kind)
);

alter table public.usage enable row level security;
revoke all on public.usage from anon, authenticated, service_role;
grant select on public.usage to authenticated;

create policy "Members see what their workspaces use" on public.usage for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('workspace:read')));

-- Returns the new total. The row stays locked until commit, so simultaneous writers each see the one before.
create function private.add_usage(p_workspace_id uuid, p_kind text, p_change bigint) returns bigint
language sql set search_path = '' as $$
  insert into public.usage as u select id, p_kind, p_change from public.workspaces where id = p_workspace_id
  on conflict (workspace_id, kind) do update set amount = u.amount + p_change returning amount;
$$;
