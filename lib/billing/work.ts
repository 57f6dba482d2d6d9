import type { Work } from "../feature";
import { giveNotices, publishPlans, reconcileBilling, syncCustomer } from "./jobs";
import { noticeMail } from "./notices";
import { differences } from "./setup";
import { isBillingOn } from "./switch";

const stripeCheck = {
  remedy: "Run `npm run billing:setup`, and do what it leaves to you.",
  find: async () => (await differences()).map(({ what }) => what),
};

export const work = (): Work => ({
  jobsAcrossAllTenants: { reconcile_billing: reconcileBilling, billing_notices: giveNotices },
  slowJobsAcrossAllTenants: isBillingOn() ? { sync_customer: syncCustomer } : {},
  schedules: { reconcile_billing: { everySeconds: 86_400 }, billing_notices: { everySeconds: 3600 } },
  mails: { billing_notice: noticeMail },
  checks: isBillingOn() ? { Stripe: stripeCheck } : {},
  onStart: publishPlans,
});
