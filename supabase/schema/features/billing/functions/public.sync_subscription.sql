-- Has a customer's subscription copied from Stripe, after the app has changed it there.
create or replace function public.sync_subscription(p_customer_id text) returns void
language sql security definer set search_path = '' as $$
  select private.queue_sync(p_customer_id);
$$;
grant execute on function public.sync_subscription(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 44e8b9fc
