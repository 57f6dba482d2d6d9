import type { Feature } from "../feature";
import { isBillingOn as isOn } from "./switch";

export const billing = {
  settings: [{ path: "settings/billing", label: "Billing", needs: "billing:manage", isOn }],
  siteLinks: [{ href: "/pricing", label: "Pricing", isOn }],
  grants: {
    authenticated: ["public.current_plan"],
    service_role: ["public.sync_plans", "public.save_customer", "public.record_stripe_event"],
  },
  work: async () => (await import("./work")).work(),
} satisfies Feature;
