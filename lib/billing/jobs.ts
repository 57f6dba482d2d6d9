import { setTimeout as sleep } from "node:timers/promises";
import type { Task } from "graphile-worker";
import { z } from "zod";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { log } from "../log";
import { BILLING, PAID_PLANS, PLANS } from "./plans";
import { isBillingOn, stripe, subscriptionsOf } from "./stripe";

const SAVE = `
  with before as (select plan, status from public.subscriptions where customer_id = $1),
  saved as (
    update public.subscriptions set plan = $2, status = $3, renews_at = to_timestamp($4), cancels_at = to_timestamp($5),
      grace_ends_at = case when $3 = 'past_due' then coalesce(grace_ends_at, now() + make_interval(days => $6)) end
    where customer_id = $1 returning *
  )
  select private.audit_workspace(workspace_id, 'subscription.changed', null, jsonb_build_object('plan', s.plan, 'status', s.status))
  from saved s, before b where (s.plan, s.status) is distinct from (b.plan, b.status)`;

/** Copies a customer's subscription from Stripe. If their workspace is gone, it cancels instead. */
export const syncCustomer: Task = async (payload, { query }) => {
  const { customer } = z.object({ customer: z.string() }).parse(payload);
  if (!(await query("select from public.subscriptions where customer_id = $1", [customer])).rowCount) {
    for (const { id } of (await stripe().checkout.sessions.list({ customer, status: "open" })).data)
      await stripe().checkout.sessions.expire(id);
    for (const { id } of (await subscriptionsOf(customer)).live) await stripe().subscriptions.cancel(id);
    return;
  }

  const { all, live } = await subscriptionsOf(customer);
  const current = live.find(({ status }) => status === "active" || status === "trialing") ?? live[0] ?? all[0];
  const item = current?.items.data[0];
  // From metadata, because a price loses its lookup key when a new price takes it over.
  const plan = PAID_PLANS.find((id) => id === item?.price.metadata.plan);
  if (live.length && !plan) log.error({ customer }, "a subscription's price names none of our plans");
  const cancelsAt = current?.cancel_at ?? (current?.cancel_at_period_end ? item?.current_period_end : null);
  await query(SAVE, [customer, plan, current?.status, item?.current_period_end, cancelsAt, BILLING.graceDays]);
};

/** Catches up with any event that never arrived. */
export const reconcileBilling: Task = async (_payload, { query }) => {
  if (isBillingOn()) await query("select private.queue_sync(customer_id) from public.subscriptions");
  await query("delete from private.stripe_events where received_at < now() - interval '30 days'");
};

/** Gives the database the limits to enforce. If it is away, this goes on trying in the background. */
export async function publishPlans() {
  // An instance without keys, such as a preview, must not lift the limits of those that have them.
  if (!isBillingOn()) return;
  try {
    await unwrap(service().rpc("sync_plans", { p_plans: PLANS }));
  } catch (err) {
    log.warn({ err }, "the plans' limits could not be written yet");
    void sleep(5000, null, { ref: false }).then(publishPlans);
  }
}
