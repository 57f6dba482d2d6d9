import type { Tables } from "../db/types";
import { formatDay, plural } from "../format";
import { msg } from "../i18n/marks.mjs";
import { formatPrice, OPTIONS } from "./plans";

type Subscription = Pick<Tables<"subscriptions">, "status" | "renews_at" | "cancels_at" | "grace_ends_at"> &
  Partial<Pick<Tables<"subscriptions">, "owed">>;
type Money = { amount: number | null; currency: string };

const KEPT = msg("Nothing was deleted.");

/** What is wrong with a subscription, or about to be, and what to do. The billing page, the notice and the mail all say this. */
export function explain({ status, renews_at, cancels_at, grace_ends_at, owed }: Subscription) {
  const debt = owed as Money | null | undefined;
  const owing = debt?.amount ? ` ${formatPrice(debt.amount, debt.currency)} is still owed on the open invoice.` : "";
  const inGrace = status === "past_due" && grace_ends_at && new Date(grace_ends_at) > new Date();
  if (cancels_at && (status === "past_due" || status === "unpaid"))
    return `The subscription is cancelled, and ends on ${formatDay(cancels_at)}.${owing} Until that is paid, under Manage subscription, the plan ${inGrace ? `lasts only to ${formatDay(grace_ends_at)}` : "does not apply"}. ${KEPT}`;
  switch (status) {
    case "trialing":
      return cancels_at || !renews_at
        ? undefined
        : msg(
            "The trial ends on {formatDay}. If you have given a card, it is charged then. If not, the plan ends. Add a card, or cancel, under Manage subscription.",
            { formatDay: formatDay(renews_at) },
          );
    case "past_due":
      return inGrace
        ? msg(
            "A payment is overdue. Update your card and pay the open invoice under Manage subscription by {formatDay} to keep your plan.",
            { formatDay: formatDay(grace_ends_at) },
          )
        : msg("A payment is overdue. Pay the open invoice under Manage subscription to get your plan back. {value}", {
            value: KEPT,
          });
    case "unpaid":
      return msg(
        "A payment failed and is no longer being tried, so a new card alone changes nothing. Under Manage subscription, pay the open invoice to get your plan back, or cancel and choose one again. {value}",
        { value: KEPT },
      );
    case "paused":
      return msg(
        "The subscription is paused, so nothing is charged and its plan does not apply. Resume it under Manage subscription, which needs a way to pay. {value}",
        { value: KEPT },
      );
    case "incomplete":
      return msg(
        "The first payment has not gone through yet, so the plan has not begun. If your bank asked you to confirm it, or refused it, choose Finish paying within 23 hours.",
      );
    case "incomplete_expired":
      return msg("The first payment was never completed, so nothing was charged. Choose a plan to try again.");
    case "first_payment_failed":
      return msg(
        "The first payment was returned by the bank, so the plan no longer applies. Choose a plan to pay another way, which replaces this subscription. {value}",
        { value: KEPT },
      );
    case "canceled":
      return msg("The subscription has ended.{owing} Choose a plan to start again. {value}", { owing, value: KEPT });
  }
}

/** "$36 a month, for 3 seats at $12 each." Nothing for a price in tiers, which has no single amount. */
export function describePrice({ price, seat_price }: Pick<Tables<"subscriptions">, "price" | "seat_price">) {
  const { amount, currency, interval, quantity = 1 } = (price ?? {}) as Money & { interval: string; quantity?: number };
  if (!amount) return undefined;
  const seats = seat_price ? `, for ${plural(quantity, "seat")} at ${formatPrice(amount, currency)} each` : "";
  return `${formatPrice(amount * quantity, currency)} a ${interval}${seats}, before any discount${OPTIONS.tax === "exclusive" ? " or tax" : ""}.`;
}

/** Stripe will never charge for one of these again. */
export const hasEnded = (status?: string | null) => !status || status === "canceled" || status === "incomplete_expired";
