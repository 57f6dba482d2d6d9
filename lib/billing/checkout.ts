import { setTimeout as sleep } from "node:timers/promises";
import Stripe from "stripe";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { AppError } from "../errors";
import type { Scope, UserScope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import { appUrl } from "../security/origin";
import { sha256 } from "../security/tokens";
import { findPortal, priceFor } from "./catalog";
import { BILLING, type Interval, OPTIONS, type PlanId } from "./plans";
import { getBilling, getOwnedSubscription, getSubscription } from "./queries";
import { closeCheckouts, findCustomer, statusOf, stripe, subscriptionsOf, unlessMissing } from "./stripe";

const billingPage = ({ workspaceId }: Scope) => appUrl(`/w/${workspaceId}/settings/billing`);

/** Simultaneous clicks take turns. A key of our own would do that too, but Stripe replays a failure under it for a day. */
async function inTurn<T>({ workspaceId, userId }: Scope, run: () => Promise<T>) {
  const p_ids = [workspaceId, userId];
  for (let tries = 0; !(await unwrap(service().rpc("lock_checkout", { p_ids }))); tries++) {
    if (tries === 50) throw new AppError(409, msg("Another checkout is being opened. Try again in a minute."));
    await sleep(200);
  }
  return run().finally(() => service().rpc("unlock_checkout", { p_ids }));
}

async function customerOf(scope: Scope) {
  const { db, workspaceId, userId } = scope;
  const known = await getSubscription(scope);
  if (known && (await findCustomer(known))) return known.customer_id;
  const [{ name }, { email }] = await Promise.all([
    unwrap(db.from("workspaces").select("name").eq("id", workspaceId).single()),
    unwrap(db.from("users").select("email").eq("id", userId).single()),
  ]);
  const { id, livemode } = await stripe().customers.create({
    name,
    email,
    metadata: { workspace_id: workspaceId, workspace_name: name },
  });
  await unwrap(
    service().rpc("replace_customer", { p_workspace_id: workspaceId, p_customer_id: id, p_is_live: livemode }),
  );
  return id;
}

const openPortal = async (scope: Scope, customer: string) =>
  (
    await stripe().billingPortal.sessions.create({
      customer,
      configuration: (await findPortal())?.id,
      return_url: billingPage(scope),
    })
  ).url;

/** Where a subscription is looked after: the portal or, while its first payment is unfinished, that invoice. */
async function placeFor(scope: Scope, customer: string, [subscription]: Stripe.Subscription[]) {
  const invoice = subscription?.status === "incomplete" ? (subscription.latest_invoice as Stripe.Invoice | null) : null;
  return invoice?.hosted_invoice_url ?? openPortal(scope, customer);
}

export const portalUrl = (scope: Scope) =>
  inTurn(scope, async () => {
    const customer = await customerOf(scope);
    return placeFor(scope, customer, (await subscriptionsOf(customer)).live);
  });

/** Whether the owner has yet to use their trial. An offer of it that is still open for another workspace is withdrawn. */
async function hasTrialLeft({ userId }: Scope, customer: string) {
  const id = await unwrap(service().rpc("trial_offer", { p_owner_id: userId }));
  const offer = id ? await stripe().checkout.sessions.retrieve(id).catch(unlessMissing) : undefined;
  if (offer?.status === "open" && offer.customer !== customer) await stripe().checkout.sessions.expire(offer.id);
  return offer?.status !== "complete";
}

function orderFor(scope: Scope, customer: string, item: { price: string; quantity: number }, hasTrial: boolean) {
  const { managedPayments, promotionCodes, tax, trialWithoutCard } = OPTIONS;
  const order: Stripe.Checkout.SessionCreateParams = {
    mode: "subscription",
    customer,
    line_items: [item],
    // Said either way, since a new account has it on.
    managed_payments: { enabled: managedPayments },
    success_url: `${billingPage(scope)}?notice=paid`,
    cancel_url: billingPage(scope),
  };
  if (promotionCodes) order.allow_promotion_codes = true;
  if (tax && !managedPayments) {
    order.automatic_tax = order.tax_id_collection = { enabled: true };
    order.customer_update = { address: "auto", name: "auto" };
  }
  if (hasTrial) order.subscription_data = { trial_period_days: BILLING.trialDays };
  if (order.subscription_data && trialWithoutCard) {
    order.payment_method_collection = "if_required";
    order.subscription_data.trial_settings = { end_behavior: { missing_payment_method: "cancel" } };
  }
  return order;
}

/** Where to pay. A customer has one open Checkout at most, and none once they have a subscription. */
export const checkoutUrl = (scope: Scope, plan: PlanId, interval: Interval) =>
  inTurn(scope, async () => {
    const customer = await customerOf(scope);
    const { all, live } = await subscriptionsOf(customer);
    const standing = live.filter((subscription) => statusOf(subscription) !== "first_payment_failed");
    if (standing.length) {
      await closeCheckouts(customer);
      return placeFor(scope, customer, standing);
    }
    // Nothing can be paid on these, and Stripe would charge for them again next period.
    for (const { id } of live) await stripe().subscriptions.cancel(id);

    const price = await priceFor(plan, interval);
    const quantity = price.metadata.per_seat === "true" ? ((await getBilling(scope)).used.members ?? 1) : 1;
    const hasTrial =
      !all.length && BILLING.trialDays > 0 && (!OPTIONS.trialWithoutCard || (await hasTrialLeft(scope, customer)));
    const order = orderFor(scope, customer, { price: price.id, quantity }, hasTrial);
    // An open Checkout is used again only if it sells exactly this.
    const metadata = { order: sha256(JSON.stringify(order)) };
    const session =
      (await closeCheckouts(customer, (open) => open.metadata?.order === metadata.order)) ??
      (await stripe().checkout.sessions.create({ ...order, metadata }));
    if (order.payment_method_collection)
      await unwrap(service().rpc("trial_offer", { p_owner_id: scope.userId, p_session_id: session.id }));
    return session.url!;
  });

/** Stops all further charges. A period that is paid for runs to its end. */
export async function cancelOwned(scope: UserScope, workspaceId: string) {
  const known = await getOwnedSubscription(scope, workspaceId);
  if (!known || !(await findCustomer(known))) return;
  await closeCheckouts(known.customer_id);
  for (const subscription of (await subscriptionsOf(known.customer_id)).live) {
    if (["active", "trialing"].includes(statusOf(subscription)))
      await stripe().subscriptions.update(subscription.id, { cancel_at_period_end: true });
    else await stripe().subscriptions.cancel(subscription.id);
  }
  // The page shows only what our database says, so this does not wait for Stripe's event.
  await unwrap(service().rpc("sync_subscription", { p_customer_id: known.customer_id }));
}

export function explainFailure(cause: unknown): never {
  if (!(cause instanceof Stripe.errors.StripeError)) throw cause;
  throw new AppError(
    502,
    msg("Our payment provider did not answer as expected. Nothing was charged. Try again in a moment."),
    { cause },
  );
}
