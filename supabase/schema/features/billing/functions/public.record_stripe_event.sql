-- Queues a fresh reading of a customer from Stripe, once for each event.
create or replace function public.record_stripe_event(p_id text, p_customer_id text) returns void
language sql security definer set search_path = '' as $$
  with first_time as (insert into private.stripe_events values (p_id) on conflict do nothing returning id)
  select private.queue_sync(customer_id) from first_time, public.subscriptions where customer_id = p_customer_id;
$$;
grant execute on function public.record_stripe_event(text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2a735548
