import type { Work } from "../feature";
import { publishPlans, reconcileBilling, syncCustomer } from "./jobs";
import { isBillingOn } from "./switch";

export const work = (): Work => ({
  jobsAcrossAllTenants: { reconcile_billing: reconcileBilling },
  slowJobsAcrossAllTenants: isBillingOn() ? { sync_customer: syncCustomer } : {},
  schedules: { reconcile_billing: { everySeconds: 86_400 } },
  onStart: publishPlans,
});
