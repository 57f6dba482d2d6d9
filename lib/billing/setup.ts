// Compares Stripe with plans.ts. The doctor reports the differences, and `npm run billing:setup` mends them.
import type Stripe from "stripe";
import { config } from "../config";
import { env } from "../env";
import { isLoopback } from "../env-schema";
import { appUrl } from "../security/origin";
import { findPortal, idOf, priceUnder, productId, productName } from "./catalog";
import {
  BILLING,
  formatPrice,
  type Interval,
  INTERVALS,
  lookupKey,
  OPTIONS,
  PAID_PLANS,
  type PlanId,
  PLANS,
} from "./plans";
import { stripe } from "./stripe";

export interface Difference {
  name: string;
  what: string;
  /** Left out where only a person can. */
  mend?: () => Promise<unknown>;
}

export const EVENTS = [
  "customer.deleted",
  "customer.subscription.created",
  "customer.subscription.deleted",
  "customer.subscription.paused",
  "customer.subscription.resumed",
  "customer.subscription.updated",
  "invoice.paid",
  "invoice.payment_failed",
  "invoice.voided",
] as const;

/** The prefixed product or, so that its subscribers can still change plan, one that this app made before prefixes. */
async function findProduct(plan: PlanId) {
  const { data } = await stripe().products.list({ ids: [productId(plan), `plan_${plan}`] });
  return (
    data.find(({ id }) => id === productId(plan)) ??
    data.find(({ name, metadata }) => (metadata.app ? metadata.app === OPTIONS.prefix : name === productName(plan)))
  );
}

async function productDifference(plan: PlanId): Promise<Difference | undefined> {
  const [product, name] = [await findProduct(plan), productId(plan)];
  const tax_code = OPTIONS.tax || OPTIONS.managedPayments ? OPTIONS.taxCode : undefined;
  const wanted = { name: productName(plan), active: true, tax_code, metadata: { app: OPTIONS.prefix, plan } };
  if (!product)
    return {
      name,
      what: `there is no product ${wanted.name}`,
      mend: () => stripe().products.create({ id: name, ...wanted }),
    };
  const isCurrent =
    product.active &&
    product.name === wanted.name &&
    product.metadata.app &&
    (!tax_code || product.tax_code === tax_code);
  if (!isCurrent)
    return {
      name,
      what: `the product ${product.id} is not as plans.ts has it`,
      mend: () => stripe().products.update(product.id, wanted),
    };
}

async function priceDifference(plan: PlanId, interval: Interval): Promise<Difference | undefined> {
  const [name, unit_amount, currency] = [
    lookupKey(plan, interval),
    PLANS[plan].prices![interval],
    BILLING.currency.toLowerCase(),
  ];
  const [price, metadata] = [await priceUnder(name), { plan, per_seat: `${OPTIONS.perSeat.includes(plan)}` }];
  if (/^(isk|ugx)$/.test(currency) && unit_amount % 100)
    throw new Error(`Stripe takes ${currency} in hundredths, so ${name} must end in 00.`);
  const tax_behavior = OPTIONS.tax || undefined;
  const isCurrent =
    price?.unit_amount === unit_amount &&
    price.currency === currency &&
    price.metadata.per_seat === metadata.per_seat &&
    (!tax_behavior || price.tax_behavior === tax_behavior);
  if (isCurrent) return undefined;

  const cost = (amount: number, code: string, perSeat?: string, tax?: string | null) =>
    `${formatPrice(amount, code)}${perSeat === "true" ? " for each member" : ""}${tax && tax !== "unspecified" ? `, tax ${tax}` : ""}`;
  const now = price
    ? cost(price.unit_amount ?? 0, price.currency, price.metadata.per_seat, price.tax_behavior)
    : "missing";
  return {
    name,
    what: `the price ${name} is ${now}, and should be ${cost(unit_amount, currency, metadata.per_seat, tax_behavior)}`,
    // A price cannot be edited. A new one takes over the key, and present subscribers keep the old.
    mend: async () =>
      stripe().prices.create({
        currency,
        unit_amount,
        tax_behavior,
        metadata,
        recurring: { interval },
        lookup_key: name,
        transfer_lookup_key: true,
        product: (await findProduct(plan))!.id,
      }),
  };
}

async function portalFeatures() {
  const products = [];
  for (const plan of PAID_PLANS) {
    const prices = (await Promise.all(INTERVALS.map((interval) => priceUnder(lookupKey(plan, interval))))).filter(
      (price) => price !== undefined,
    );
    if (prices[0])
      products.push({
        product: idOf(prices[0].product),
        prices: prices.map(({ id }) => id),
        adjustable_quantity: { enabled: false },
      });
  }
  return {
    customer_update: { enabled: true, allowed_updates: ["name", "address", "tax_id"] },
    invoice_history: { enabled: true },
    payment_method_update: { enabled: true },
    subscription_cancel: { enabled: true, mode: "at_period_end" },
    // Left to Stripe's defaults, an upgrade is free until the next period, and ends a trial.
    subscription_update: {
      enabled: true,
      default_allowed_updates: OPTIONS.promotionCodes ? ["price", "promotion_code"] : ["price"],
      proration_behavior: "always_invoice",
      trial_update_behavior: "continue_trial",
      products,
    },
  } satisfies Stripe.BillingPortal.ConfigurationCreateParams.Features;
}

/** Whether all that we want is there. Stripe adds fields of its own, and orders lists as it likes. */
function holds(actual: unknown, wanted: unknown): boolean {
  if (Array.isArray(wanted))
    return (
      Array.isArray(actual) &&
      actual.length === wanted.length &&
      wanted.every((item) => actual.some((other) => holds(other, item)))
    );
  if (typeof wanted !== "object" || !wanted) return actual === wanted;
  return Object.entries(wanted).every(([name, value]) => holds(Object(actual)[name], value));
}

async function portalDifference(pricesChange: boolean): Promise<Difference | undefined> {
  const { configurations } = stripe().billingPortal;
  const id = (await findPortal())?.id;
  const portal = id && (await configurations.retrieve(id, { expand: ["features.subscription_update.products"] }));
  if (portal && !pricesChange && holds(portal.features, await portalFeatures())) return undefined;
  return {
    name: "portal",
    what: id ? "the customer portal does not offer the present prices and rules" : "the customer portal is not set up",
    async mend() {
      const settings = { name: config.name, metadata: { app: OPTIONS.prefix }, features: await portalFeatures() };
      return id ? configurations.update(id, settings) : configurations.create(settings);
    },
  };
}

async function webhookDifference(): Promise<Difference | undefined> {
  const [name, url] = ["webhook", appUrl("/api/stripe")];
  for await (const { id, status, enabled_events: events, ...endpoint } of stripe().webhookEndpoints.list({
    limit: 100,
  })) {
    if (endpoint.url !== url) continue;
    const lacking = events.includes("*") ? [] : EVENTS.filter((event) => !events.includes(event));
    if (status === "enabled" && !lacking.length) return undefined;
    const what = `the webhook endpoint ${lacking.length ? `lacks ${lacking.join(", ")}` : "is disabled"}`;
    return {
      name,
      what,
      mend: () =>
        stripe().webhookEndpoints.update(id, {
          disabled: false,
          enabled_events: [...events, ...lacking] as typeof lacking,
        }),
    };
  }
  // `stripe listen` serves a developer's machine. Elsewhere a person must make it, since they need its secret.
  if (!isLoopback(new URL(env().APP_URL)))
    return { name, what: `there is no webhook endpoint at ${url}. Add it at Stripe, and set STRIPE_WEBHOOK_SECRET` };
}

/** In the order in which they must be mended. */
export async function differences() {
  const found = [];
  for (const plan of PAID_PLANS) found.push(await productDifference(plan));
  const prices = await Promise.all(
    PAID_PLANS.flatMap((plan) => INTERVALS.map((interval) => priceDifference(plan, interval))),
  );
  found.push(...prices, await portalDifference(prices.some(Boolean)), await webhookDifference());
  return found.filter((difference) => difference !== undefined);
}
