// Unlike other test code this file is type-checked, against the SDK, so that the stand-in cannot invent a field or a parameter.
import type Stripe from "stripe";

export type Price = Pick<
  Stripe.Price,
  "id" | "object" | "active" | "product" | "lookup_key" | "unit_amount" | "currency" | "metadata" | "tax_behavior"
> & {
  recurring: Pick<Stripe.Price.Recurring, "interval">;
};
export type Session = Pick<
  Stripe.Checkout.Session,
  "id" | "object" | "status" | "url" | "customer" | "metadata" | "success_url"
>;
export type Subscription = Pick<
  Stripe.Subscription,
  "id" | "object" | "customer" | "status" | "cancel_at" | "cancel_at_period_end"
> & {
  latest_invoice: Pick<
    Stripe.Invoice,
    "id" | "status" | "billing_reason" | "hosted_invoice_url" | "amount_remaining" | "currency"
  >;
  items: { data: (Pick<Stripe.SubscriptionItem, "id" | "current_period_end" | "quantity"> & { price: Price })[] };
};

export const newId = (prefix: string) => `${prefix}_${crypto.randomUUID().replaceAll("-", "")}`;

export const priceFrom = (form: Stripe.PriceCreateParams): Price => ({
  id: newId("price"),
  object: "price",
  active: true,
  product: form.product!,
  lookup_key: form.lookup_key ?? null,
  unit_amount: Number(form.unit_amount),
  currency: form.currency,
  tax_behavior: form.tax_behavior ?? "unspecified",
  recurring: { interval: form.recurring!.interval },
  metadata: (form.metadata ?? {}) as Stripe.Metadata,
});

export function sessionFrom(form: Stripe.Checkout.SessionCreateParams, base: string): Session {
  const id = newId("cs");
  return {
    id,
    object: "checkout.session",
    status: "open",
    url: `${base}/pay/${id}`,
    customer: form.customer!,
    metadata: (form.metadata ?? {}) as Stripe.Metadata,
    success_url: form.success_url!,
  };
}

export const subscriptionTo = (price: Price, customer: string, trialDays?: number, quantity = 1): Subscription => ({
  id: newId("sub"),
  object: "subscription",
  customer,
  status: trialDays ? "trialing" : "active",
  cancel_at: null,
  cancel_at_period_end: false,
  latest_invoice: {
    id: newId("in"),
    status: "paid",
    billing_reason: "subscription_create",
    hosted_invoice_url: "https://invoice.invalid/",
    amount_remaining: 0,
    currency: price.currency,
  },
  items: {
    data: [
      {
        id: newId("si"),
        price,
        quantity,
        current_period_end: Math.floor(Date.now() / 1000) + (trialDays || 30) * 86_400,
      },
    ],
  },
});

const takes = <Params>(...names: (keyof Params & string)[]): string[] => names;
const PAGED = ["limit", "starting_after"] as const;

/** The parameters of each call. It knows fewer than Stripe, and never one that Stripe does not. */
export const PARAMETERS: Record<string, string[]> = {
  "GET /products": takes<Stripe.ProductListParams>("ids", ...PAGED),
  "GET /products/:id": [],
  "POST /products": takes<Stripe.ProductCreateParams>("id", "name", "active", "tax_code", "metadata"),
  "POST /products/:id": takes<Stripe.ProductUpdateParams>("name", "active", "tax_code", "metadata"),
  "GET /prices": takes<Stripe.PriceListParams>("lookup_keys", "active", "expand", ...PAGED),
  "POST /prices": takes<Stripe.PriceCreateParams>(
    "product",
    "currency",
    "unit_amount",
    "recurring",
    "lookup_key",
    "transfer_lookup_key",
    "tax_behavior",
    "metadata",
  ),
  "POST /customers": takes<Stripe.CustomerCreateParams>("name", "email", "metadata"),
  "GET /customers/:id": [],
  "POST /customers/:id": takes<Stripe.CustomerUpdateParams>("name", "email", "metadata"),
  "GET /checkout/sessions": takes<Stripe.Checkout.SessionListParams>("customer", "status", ...PAGED),
  "GET /checkout/sessions/:id": [],
  "POST /checkout/sessions": takes<Stripe.Checkout.SessionCreateParams>(
    "mode",
    "customer",
    "line_items",
    "metadata",
    "subscription_data",
    "success_url",
    "cancel_url",
    "managed_payments",
    "allow_promotion_codes",
    "automatic_tax",
    "tax_id_collection",
    "customer_update",
    "payment_method_collection",
  ),
  "POST /checkout/sessions/:id/expire": [],
  "GET /subscriptions": takes<Stripe.SubscriptionListParams>("customer", "status", "expand", ...PAGED),
  "POST /subscriptions/:id": takes<Stripe.SubscriptionUpdateParams>("cancel_at_period_end"),
  "DELETE /subscriptions/:id": [],
  "POST /subscription_items/:id": takes<Stripe.SubscriptionItemUpdateParams>("quantity", "proration_behavior"),
  "POST /billing_portal/sessions": takes<Stripe.BillingPortal.SessionCreateParams>(
    "customer",
    "configuration",
    "return_url",
  ),
  "GET /billing_portal/configurations": takes<Stripe.BillingPortal.ConfigurationListParams>("active", ...PAGED),
  "GET /billing_portal/configurations/:id": takes<Stripe.BillingPortal.ConfigurationRetrieveParams>("expand"),
  "POST /billing_portal/configurations": takes<Stripe.BillingPortal.ConfigurationCreateParams>(
    "name",
    "features",
    "metadata",
  ),
  "POST /billing_portal/configurations/:id": takes<Stripe.BillingPortal.ConfigurationUpdateParams>(
    "name",
    "features",
    "metadata",
  ),
  "GET /webhook_endpoints": takes<Stripe.WebhookEndpointListParams>(...PAGED),
  "POST /webhook_endpoints/:id": takes<Stripe.WebhookEndpointUpdateParams>("disabled", "enabled_events"),
};
