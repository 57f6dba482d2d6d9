import Stripe from "stripe";
import { env } from "../env";
import { notFoundError } from "../errors";
import { singleton } from "../singleton";
import { hasEnded } from "./words";

export { isBillingOn } from "./switch";

export function stripe() {
  const { STRIPE_SECRET_KEY, STRIPE_API_URL } = env();
  if (!STRIPE_SECRET_KEY) throw notFoundError("page");
  const { hostname: host, port, protocol } = new URL(STRIPE_API_URL);
  const place = { host, port: port || 443, protocol: protocol === "http:" ? "http" : "https" } as const;
  return singleton(
    `stripe:${STRIPE_SECRET_KEY}`,
    () =>
      new Stripe(STRIPE_SECRET_KEY, {
        ...place,
        apiVersion: "2026-12-16.endive",
        timeout: 4000,
        maxNetworkRetries: 1,
        telemetry: false,
      }),
  );
}

const isMissing = (error: unknown): error is Error =>
  error instanceof Stripe.errors.StripeError && error.code === "resource_missing";

/** For `.catch()`: nothing, if Stripe has no such object in this mode. */
export function unlessMissing(error: unknown) {
  if (!isMissing(error)) throw error;
  return undefined;
}

/** Nothing if the customer was deleted, or belongs to the test mode that the keys have left. The other way round it throws. */
export async function findCustomer({ customer_id, is_live }: { customer_id: string; is_live?: boolean }) {
  const found = await stripe()
    .customers.retrieve(customer_id)
    .catch((error) => {
      const hasTestKey = env().STRIPE_SECRET_KEY!.includes("_test_");
      if (isMissing(error) && hasTestKey && (is_live || error.message.includes("exists in live mode")))
        throw new Error("This customer is in Stripe's live mode, and STRIPE_SECRET_KEY is a test key.", {
          cause: error,
        });
      return unlessMissing(error);
    });
  return found?.deleted ? undefined : found;
}

/** A customer's subscriptions, newest first, and those among them that Stripe may still charge for. */
export async function subscriptionsOf(customer: string) {
  const all: Stripe.Subscription[] = [];
  for await (const one of stripe().subscriptions.list({
    customer,
    status: "all",
    limit: 100,
    expand: ["data.latest_invoice"],
  }))
    all.push(one);
  return { all, live: all.filter(({ status }) => !hasEnded(status)) };
}

/** When a first bank debit bounces, Stripe voids its invoice and leaves the subscription active. */
export function statusOf({ status, latest_invoice: invoice }: Stripe.Subscription) {
  const hasBounced =
    typeof invoice === "object" && invoice?.status === "void" && invoice.billing_reason === "subscription_create";
  return status === "active" && hasBounced ? "first_payment_failed" : status;
}

/** Takes every open Checkout of a customer's away, but for the one that `keep` accepts, which it returns. */
export async function closeCheckouts(customer: string, keep?: (session: Stripe.Checkout.Session) => boolean) {
  const open = await stripe()
    .checkout.sessions.list({ customer, status: "open", limit: 100 })
    .autoPagingToArray({ limit: 1000 });
  const kept = keep && open.find(keep);
  for (const session of open) if (session !== kept) await stripe().checkout.sessions.expire(session.id);
  return kept;
}
