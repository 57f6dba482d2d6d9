-- Seats, the customer's name and its address follow by a job, so no change here waits for Stripe.
create or replace function private.follow_at_stripe() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := to_jsonb(coalesce(new, old)) ->> tg_argv[0];
begin
  perform private.queue_sync(customer_id) from public.subscriptions
  where exists (select from private.plans) and workspace_id in (
    select v_id union select workspace_id from public.memberships where user_id = v_id and role = 'owner');
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 747a5422
