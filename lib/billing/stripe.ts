import Stripe from "stripe";
import { env } from "../env";
import { notFoundError } from "../errors";
import { singleton } from "../singleton";

export { isBillingOn } from "./switch";

export function stripe() {
  const { STRIPE_SECRET_KEY, STRIPE_API_URL } = env();
  if (!STRIPE_SECRET_KEY) throw notFoundError("page");
  const { hostname: host, port, protocol } = new URL(STRIPE_API_URL);
  const place = { host, port: port || 443, protocol: protocol === "http:" ? "http" : "https" } as const;
  return singleton(
    "stripe",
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

/** A customer's subscriptions, newest first, and those among them that Stripe may still charge for. */
export async function subscriptionsOf(customer: string) {
  const { data: all } = await stripe().subscriptions.list({ customer, status: "all", limit: 100 });
  return { all, live: all.filter(({ status }) => status !== "canceled" && status !== "incomplete_expired") };
}
