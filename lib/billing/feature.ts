import type { Feature } from "../feature";
import { isBillingOn as isOn } from "./switch";

export const billing = {
  name: "billing",
  settings: [{ path: "settings/billing", label: "Billing", needs: "billing:manage", isOn }],
  siteLinks: [{ href: "/pricing", label: "Pricing", isOn }],
  notice: async (...given) => (isOn() ? (await import("./notices")).noticeAt(...given) : undefined),
  wording: { "subscription.changed": "changed the subscription" },
  grants: {
    authenticated: ["public.current_plan", "public.seat_price", "public.owned_subscription"],
    service_role: [
      "public.sync_plans",
      "public.save_customer",
      "public.replace_customer",
      "public.record_stripe_event",
      "public.sync_subscription",
      "public.lock_checkout",
      "public.unlock_checkout",
      "public.trial_offer",
    ],
  },
  work: async () => (await import("./work")).work(),
} satisfies Feature;
