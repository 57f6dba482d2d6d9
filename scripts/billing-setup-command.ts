import { BILLING, INTERVALS, lookupKey, PAID_PLANS, PLANS } from "@/lib/billing/plans";
import { isBillingOn, stripe } from "@/lib/billing/stripe";
import { config } from "@/lib/config";
import { command } from "./cli";
import { withClient } from "./db/connect";
import { withSettings } from "./stack/attach";

await command(() =>
  withSettings(async (databaseUrl) => {
    if (process.argv.includes("--off")) {
      await withClient(databaseUrl, (sql) => sql.query("delete from private.plans"));
      return console.log("No plan limits anything now, until an instance starts with Stripe's keys.");
    }
    if (!isBillingOn()) throw new Error("Set STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET first.");
    for (const plan of PAID_PLANS) {
      const { name, prices } = PLANS[plan];
      // An id of our own choosing is what makes this safe to repeat.
      const product = `plan_${plan}`;
      const { data: known } = await stripe().products.list({ ids: [product] });
      if (!known.length) await stripe().products.create({ id: product, name: `${config.name} ${name}` });

      for (const interval of INTERVALS) {
        const [lookup_key, unit_amount, { currency }] = [lookupKey(plan, interval), prices![interval], BILLING];
        const [existing] = (await stripe().prices.list({ lookup_keys: [lookup_key], active: true })).data;
        const isCurrent =
          existing?.unit_amount === unit_amount && existing.currency === currency && existing.metadata.plan === plan;
        // A price cannot be edited. A new one takes over the key, and present subscribers keep the old.
        if (!isCurrent)
          await stripe().prices.create({
            product,
            currency,
            unit_amount,
            recurring: { interval },
            lookup_key,
            transfer_lookup_key: true,
            metadata: { plan },
          });
        console.log(`${lookup_key}: ${isCurrent ? "up to date" : "created"}`);
      }
    }
  }),
);
