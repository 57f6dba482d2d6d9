-- For a customer that Stripe no longer has.
create or replace function public.replace_customer(p_workspace_id uuid, p_customer_id text, p_is_live boolean) returns void
language sql security definer set search_path = '' as $$
  insert into public.subscriptions (workspace_id, customer_id, is_live) values (p_workspace_id, p_customer_id, p_is_live)
  on conflict (workspace_id) do update set (customer_id, is_live) = (p_customer_id, p_is_live),
    (plan, status, renews_at, cancels_at, grace_ends_at, seat_price, notice) = (null, null, null, null, null, null, null);
$$;
grant execute on function public.replace_customer(uuid, text, boolean) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: bf6521af
