-- Returns the workspace's customer, which is the first one that was offered.
create or replace function public.save_customer(p_workspace_id uuid, p_customer_id text) returns text
language sql security definer set search_path = '' as $$
  insert into public.subscriptions as s (workspace_id, customer_id) values (p_workspace_id, p_customer_id)
  on conflict (workspace_id) do update set customer_id = s.customer_id returning customer_id;
$$;
grant execute on function public.save_customer(uuid, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1a8e6711
