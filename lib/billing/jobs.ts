import { setTimeout as sleep } from "node:timers/promises";
import type { Task } from "graphile-worker";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { log } from "../log";
import { OPTIONS, type PlanId, PLANS, UNLOCKS } from "./plans";
import { isBillingOn } from "./switch";

export { syncCustomer } from "./sync";

/** A trial nears its end, and a grace period runs out, with no event from Stripe. */
export const giveNotices: Task = async (_payload, { query }) => {
  if (isBillingOn()) await query("select private.give_notices(null, $1)", [OPTIONS.notices]);
};

function withUnlocks(id: PlanId) {
  const unlocks = Object.entries(UNLOCKS).map(([name, { label, plans }]) => [name, { label, has: plans.includes(id) }]);
  return [id, { name: PLANS[id].name, limits: { ...PLANS[id].limits, _unlocks: Object.fromEntries(unlocks) } }];
}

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
    await unwrap(
      service().rpc("sync_plans", { p_plans: Object.fromEntries((Object.keys(PLANS) as PlanId[]).map(withUnlocks)) }),
    );
  } catch (err) {
    log.warn({ err }, "the plans' limits could not be written yet");
    void sleep(5000, null, { ref: false }).then(publishPlans);
  }
}
