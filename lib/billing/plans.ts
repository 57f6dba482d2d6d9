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

interface Options {
  /** Starts the names of this app's products and prices at Stripe, so that apps can share an account. Choose it once. */
  prefix: string;
  /** The plans whose prices are for each member. People who subscribed at a flat price keep it. */
  perSeat: PlanId[];
  /** Adds tax by Stripe Tax, on top of the prices or within them, and asks for a tax id. */
  tax: false | "exclusive" | "inclusive";
  /** What is sold, for `tax` and `managedPayments`. This one is software as a service, for business use. */
  taxCode: string;
  /** Makes Stripe the seller of record, which then sees to tax itself. */
  managedPayments: boolean;
  promotionCodes: boolean;
  /** The trial asks for no card, and each owner gets one. Otherwise it takes a card, and each workspace gets one. */
  trialWithoutCard: boolean;
  /** Tells owners, by one mail and in the app, when a trial is about to end, a payment fails or a plan lapses. */
  notices: boolean;
}

/** Run `npm run billing:setup` after a change. */
export const OPTIONS: Options = {
  prefix: "palisade",
  perSeat: [],
  tax: false,
  taxCode: "txcd_10103001",
  managedPayments: false,
  promotionCodes: false,
  trialWithoutCard: false,
  notices: false,
};

/** What only some plans have, by the name that a guard's `unlock` and a policy's require_unlock() are given. */
export const UNLOCKS: Record<string, { label: string; plans: PlanId[] }> = {
  // reports: { label: "Reports", plans: ["pro", "team"] },
  sso: { label: "Single sign-on", plans: ["team"] }, // feature:sso
};

export const lookupKey = (plan: PlanId, interval: Interval) => `${OPTIONS.prefix}_${plan}_${interval}ly`;

// Stripe's smallest unit is not always the currency's own: it takes HUF, IDR, ISK and UGX in hundredths. docs.stripe.com/currencies
const decimalsOf = (currency: string) =>
  /^(bif|clp|djf|gnf|jpy|kmf|krw|mga|pyg|rwf|vnd|vuv|xaf|xof|xpf)$/i.test(currency)
    ? 0
    : /^(bhd|jod|kwd|omr|tnd)$/i.test(currency)
      ? 3
      : 2;

export function formatPrice(amount: number, currency = BILLING.currency, locale = "en") {
  const digits = decimalsOf(currency);
  const format = new Intl.NumberFormat(locale, {
    style: "currency",
    currency,
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    trailingZeroDisplay: "stripIfInteger",
  });
  return format.format(amount / 10 ** digits);
}
