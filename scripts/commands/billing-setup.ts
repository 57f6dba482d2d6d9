import { parseArgs } from "node:util";
import { INTERVALS, lookupKey, PAID_PLANS } from "@/lib/billing/plans";
import { differences } from "@/lib/billing/setup";
import { isBillingOn } from "@/lib/billing/switch";
import { env } from "@/lib/env";
import { command } from "../cli";
import { withClient } from "../db/connect";
import { isDryRun } from "../project/dry-run.mjs";
import { withSettings } from "../stack/attach";

await command(() =>
  withSettings(async (databaseUrl) => {
    const { values } = parseArgs({ options: { off: { type: "boolean" }, "dry-run": { type: "boolean" } } });
    const isDry = isDryRun(values);
    if (values.off) {
      if (!isDry) await withClient(databaseUrl, (sql) => sql.query("delete from private.plans"));
      return console.log(
        `No plan ${isDry ? "would limit" : "limits"} anything, until an instance starts with Stripe's keys.`,
      );
    }
    if (!isBillingOn()) throw new Error("Set STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET first.");

    const found = await differences();
    console.log(
      `In Stripe's ${env().STRIPE_SECRET_KEY!.includes("_live_") ? "live" : "test"} mode${found.length ? ":" : ", nothing differs."}`,
    );
    for (const { what, mend } of found) console.log(`  ${mend ? "to change" : "for you  "}  ${what}`);
    if (isDry) return console.log("This was a dry run. Nothing was changed.");

    for (const { mend } of found) await mend?.();
    // After a change of mode or account, this clears the plans of the customers that were left behind.
    if (found.some(({ mend }) => mend))
      await withClient(databaseUrl, (sql) => sql.query("select graphile_worker.add_job('reconcile_billing')"));
    for (const key of PAID_PLANS.flatMap((plan) => INTERVALS.map((interval) => lookupKey(plan, interval))))
      console.log(`${key}: ${found.some(({ name }) => name === key) ? "created" : "up to date"}`);
    for (const { name, mend } of found) if (mend && /^(portal|webhook)$/.test(name)) console.log(`${name}: set up`);
  }),
);
