// Unlike other test code this file is type-checked, against the SDK, so that the stand-in cannot invent a field.
import type Stripe from "stripe";

export type Price = Pick<Stripe.Price, "id" | "object" | "lookup_key" | "unit_amount" | "currency" | "metadata">;
export type Session = Pick<
  Stripe.Checkout.Session,
  "id" | "object" | "status" | "url" | "customer" | "metadata" | "success_url"
>;
export type Subscription = Pick<
  Stripe.Subscription,
  "id" | "object" | "customer" | "status" | "cancel_at" | "cancel_at_period_end"
> & {
  items: { data: (Pick<Stripe.SubscriptionItem, "current_period_end"> & { price: Price })[] };
};

type Form = Record<string, string>;
export const newId = (prefix: string) => `${prefix}_${crypto.randomUUID().replaceAll("-", "")}`;

export const priceFrom = (form: Form): Price => ({
  id: newId("price"),
  object: "price",
  lookup_key: form.lookup_key!,
  unit_amount: Number(form.unit_amount),
  currency: form.currency!,
  metadata: { plan: form["metadata[plan]"]! },
});

export function sessionFrom(form: Form, base: string): Session {
  const id = newId("cs");
  return {
    id,
    object: "checkout.session",
    status: "open",
    url: `${base}/pay/${id}`,
    customer: form.customer!,
    metadata: { price: form["metadata[price]"]! },
    success_url: form.success_url!,
  };
}

export const subscriptionTo = (price: Price, customer: string, trialDays?: number): Subscription => ({
  id: newId("sub"),
  object: "subscription",
  customer,
  status: trialDays ? "trialing" : "active",
  cancel_at: null,
  cancel_at_period_end: false,
  items: { data: [{ price, current_period_end: Math.floor(Date.now() / 1000) + (trialDays || 30) * 86_400 }] },
});
