import { unwrap } from "../db/result";
import type { Scope, UserScope } from "../guard/scope";
import { PLANS, type PlanId } from "./plans";

export const getSubscription = ({ db, workspaceId }: Scope) =>
  unwrap(db.from("subscriptions").select().eq("workspace_id", workspaceId).maybeSingle());

/** The same for an owner, even of a suspended workspace. */
export const getOwnedSubscription = ({ db }: UserScope, workspaceId: string) =>
  unwrap(db.rpc("owned_subscription", { p_workspace_id: workspaceId }).maybeSingle());

/** From our own database, so the billing page opens while Stripe is down. */
export async function getBilling(scope: Scope) {
  const [subscription, plan, usage] = await Promise.all([
    getSubscription(scope),
    unwrap(scope.db.rpc("current_plan", { p_workspace_id: scope.workspaceId })),
    unwrap(scope.db.from("usage").select("kind, amount").eq("workspace_id", scope.workspaceId)),
  ]);
  return {
    subscription,
    plan: (plan in PLANS ? plan : "free") as PlanId,
    used: Object.fromEntries(usage.map(({ kind, amount }) => [kind, amount])),
  };
}
