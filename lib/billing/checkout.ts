import Stripe from "stripe";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { AppError } from "../errors";
import type { Scope } from "../guard/scope";
import { appUrl } from "../security/origin";
import { BILLING, type Interval, lookupKey, type PlanId } from "./plans";
import { getSubscription } from "./queries";
import { stripe, subscriptionsOf } from "./stripe";

const billingPage = ({ workspaceId }: Scope) => appUrl(`/w/${workspaceId}/settings/billing`);

async function customerOf(scope: Scope) {
  const known = (await getSubscription(scope))?.customer_id;
  if (known) return known;
  const { id } = await stripe().customers.create(
    { metadata: { workspace_id: scope.workspaceId } },
    { idempotencyKey: `customer:${scope.workspaceId}` },
  );
  return unwrap(service().rpc("save_customer", { p_workspace_id: scope.workspaceId, p_customer_id: id }));
}

export async function portalUrl(scope: Scope) {
  return (
    await stripe().billingPortal.sessions.create({ customer: await customerOf(scope), return_url: billingPage(scope) })
  ).url;
}

/** Where to pay. A customer has one open Checkout at most, and none once they have a subscription. */
export async function checkoutUrl(scope: Scope, plan: PlanId, interval: Interval) {
  const [customer, key] = [await customerOf(scope), lookupKey(plan, interval)];
  const [last] = (await stripe().checkout.sessions.list({ customer, limit: 1 })).data;
  if (last?.status === "open" && last.metadata?.price === key) return last.url!;
  if (last?.status === "open") await stripe().checkout.sessions.expire(last.id);

  const { all, live } = await subscriptionsOf(customer);
  if (live.length) return portalUrl(scope);
  const [price] = (await stripe().prices.list({ lookup_keys: [key], active: true })).data;
  if (!price) throw new Error(`Stripe has no price ${key}. Run \`npm run billing:setup\`.`);

  const session = await stripe().checkout.sessions.create(
    {
      mode: "subscription",
      customer,
      line_items: [{ price: price.id, quantity: 1 }],
      metadata: { price: key },
      // One trial for each workspace.
      ...(!all.length && BILLING.trialDays > 0 && { subscription_data: { trial_period_days: BILLING.trialDays } }),
      success_url: `${billingPage(scope)}?notice=paid`,
      cancel_url: billingPage(scope),
    },
    // Simultaneous clicks saw the same last session, so Stripe makes one between them.
    { idempotencyKey: `checkout:${customer}:${last?.id}` },
  );
  return session.url!;
}

export function explainFailure(cause: unknown): never {
  if (!(cause instanceof Stripe.errors.StripeError)) throw cause;
  throw new AppError(
    502,
    "Our payment provider did not answer as expected. Nothing was charged. Try again in a moment.",
    { cause },
  );
}
