// How this app finds its own products, prices and portal among whatever else a Stripe account holds.
import type Stripe from "stripe";
import { config } from "../config";
import { BILLING, type Interval, lookupKey, OPTIONS, PAID_PLANS, type PlanId, PLANS } from "./plans";
import { stripe } from "./stripe";

export const productId = (plan: PlanId) => `${OPTIONS.prefix}_plan_${plan}`;
export const productName = (plan: PlanId) => `${config.name} ${PLANS[plan].name}`;
export const idOf = (thing: string | { id: string }) => (typeof thing === "string" ? thing : thing.id);

export const priceUnder = async (key: string) =>
  (await stripe().prices.list({ lookup_keys: [key], active: true, expand: ["data.product"] })).data[0];

/** The price to sell at. Until `billing:setup` has made a prefixed one, one from before prefixes will do, if it is this app's. */
export async function priceFor(plan: PlanId, interval: Interval) {
  const own = await priceUnder(lookupKey(plan, interval));
  const early = own ? undefined : await priceUnder(`${plan}_${interval}ly`);
  const product = early?.product as Stripe.Product | undefined;
  const costsTheSame = early?.unit_amount === PLANS[plan].prices?.[interval] && early?.currency === BILLING.currency;
  const price =
    own ?? (product?.id === `plan_${plan}` && (product.name === productName(plan) || costsTheSame) ? early : undefined);
  if (!price) throw new Error(`Stripe has no price ${lookupKey(plan, interval)}. Run \`npm run billing:setup\`.`);
  return price;
}

/** The product decides, so a price that is made in Stripe's dashboard counts too. So does any product with `plan` in its metadata. */
export async function planOf({ product, metadata }: Stripe.Price) {
  const named = (name?: string) => PAID_PLANS.find((plan) => plan === name);
  return (
    PAID_PLANS.find((plan) => `_${idOf(product)}`.endsWith(`_plan_${plan}`)) ??
    named((await stripe().products.retrieve(idOf(product))).metadata?.plan) ??
    named(metadata.plan)
  );
}

export async function findPortal() {
  for await (const portal of stripe().billingPortal.configurations.list({ active: true, limit: 100 }))
    if (portal.metadata?.app === OPTIONS.prefix) return portal;
}
