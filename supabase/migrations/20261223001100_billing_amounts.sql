alter table public.subscriptions add column price jsonb, add column owed jsonb;
comment on column public.subscriptions.price is 'Of the plan: { amount, currency, interval, quantity }.';
comment on column public.subscriptions.owed is 'What is left to pay of the latest invoice, while that is open: { amount, currency }.';

-- Has a customer's subscription copied from Stripe, after the app has changed it there.
create function public.sync_subscription(p_customer_id text) returns void
language sql security definer set search_path = '' as $$
  select private.queue_sync(p_customer_id);
$$;
grant execute on function public.sync_subscription(text) to service_role;
