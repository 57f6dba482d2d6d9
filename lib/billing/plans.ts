const GB = 1024 ** 3;

/** Prices are in the currency's smallest unit. Limits are for each workspace, and apiRate is requests a minute for each key. */
export const PLANS = {
  free: { name: "Free", prices: null, limits: { posts: 50, members: 3, storage: GB / 8, apiRate: 60 } },
  pro: {
    name: "Pro",
    prices: { month: 1200, year: 12_000 },
    limits: { posts: 10_000, members: 10, storage: 10 * GB, apiRate: 600 },
  },
  team: {
    name: "Team",
    prices: { month: 4900, year: 49_000 },
    limits: { posts: 1_000_000, members: 1000, storage: 100 * GB, apiRate: 3000 },
  },
} as const;

export const BILLING = { currency: "usd", trialDays: 14, graceDays: 7 };

export type PlanId = keyof typeof PLANS;
export const PAID_PLANS = (Object.keys(PLANS) as PlanId[]).filter((id) => PLANS[id].prices);
export const INTERVALS = ["month", "year"] as const;
export type Interval = (typeof INTERVALS)[number];

export const lookupKey = (plan: PlanId, interval: Interval) => `${plan}_${interval}ly`;

export function formatPrice(amount: number) {
  const format = new Intl.NumberFormat("en", {
    style: "currency",
    currency: BILLING.currency,
    trailingZeroDisplay: "stripIfInteger",
  });
  return format.format(amount / 10 ** format.resolvedOptions().maximumFractionDigits!);
}
