-- The core asks for a workspace's plan. With none, nothing is limited.
delete from private.plans;
create or replace function private.plan_of(p_workspace_id uuid) returns private.plans
language sql stable set search_path = ''
return null::private.plans;

drop function private.follow_at_stripe cascade;
drop table private.checkout_locks;
drop function private.give_notices, private.notice_for, public.replace_customer, public.lock_checkout, public.unlock_checkout,
  public.trial_offer, public.seat_price, public.owned_subscription;
drop function public.sync_plans, public.current_plan, public.save_customer, public.record_stripe_event, public.sync_subscription,
  private.subscription_deleted, private.queue_sync;
select graphile_worker.complete_jobs(array_agg(id)) from graphile_worker.jobs where task_identifier in ('sync_customer', 'reconcile_billing', 'billing_notices');
