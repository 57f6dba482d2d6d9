-- Returns the new total. The row stays locked until commit, so simultaneous writers each see the one before.
create or replace function private.add_usage(p_workspace_id uuid, p_kind text, p_change bigint) returns bigint
language sql set search_path = '' as $$
  insert into public.usage as u select id, p_kind, p_change from public.workspaces where id = p_workspace_id and erasing_since is null
  on conflict (workspace_id, kind) do update set amount = u.amount + p_change returning amount;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0cd8bc04
