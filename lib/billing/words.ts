import type { Tables } from "../db/types";
import { translatorFor } from "../i18n/translator";
import type { Translator } from "../i18n/types";
import { formatPrice, OPTIONS } from "./plans";

type Subscription = Pick<Tables<"subscriptions">, "status" | "renews_at" | "cancels_at" | "grace_ends_at"> &
  Partial<Pick<Tables<"subscriptions">, "owed">>;
type Money = { amount: number | null; currency: string };

/** What is wrong with a subscription, or about to be, and what to do. The billing page, the notice and the mail all say this. */
export function explain({ status, renews_at, cancels_at, grace_ends_at, owed }: Subscription, t = translatorFor("en")) {
  const debt = owed as Money | null | undefined;
  const owing =
    debt?.amount &&
    t("{price} is still owed on the open invoice.", { price: formatPrice(debt.amount, debt.currency, t.locale) });
  const inGrace = status === "past_due" && grace_ends_at && new Date(grace_ends_at) > new Date();
  const andKept = (...sentences: unknown[]) => [...sentences.filter(Boolean), t("Nothing was deleted.")].join(" ");
  if (cancels_at && (status === "past_due" || status === "unpaid"))
    return andKept(
      t("The subscription is cancelled, and ends on {when}.", { when: t.day(cancels_at) }),
      owing,
      inGrace
        ? t("Until that is paid, under Manage subscription, the plan lasts only to {when}.", {
            when: t.day(grace_ends_at),
          })
        : t("Until that is paid, under Manage subscription, the plan does not apply."),
    );
  switch (status) {
    case "trialing":
      return cancels_at || !renews_at
        ? undefined
        : t(
            "The trial ends on {when}. If you have given a card, it is charged then. If not, the plan ends. Add a card, or cancel, under Manage subscription.",
            { when: t.day(renews_at) },
          );
    case "past_due":
      return inGrace
        ? t(
            "A payment is overdue. Update your card and pay the open invoice under Manage subscription by {when} to keep your plan.",
            { when: t.day(grace_ends_at) },
          )
        : andKept(t("A payment is overdue. Pay the open invoice under Manage subscription to get your plan back."));
    case "unpaid":
      return andKept(
        t(
          "A payment failed and is no longer being tried, so a new card alone changes nothing. Under Manage subscription, pay the open invoice to get your plan back, or cancel and choose one again.",
        ),
      );
    case "paused":
      return andKept(
        t(
          "The subscription is paused, so nothing is charged and its plan does not apply. Resume it under Manage subscription, which needs a way to pay.",
        ),
      );
    case "incomplete":
      return t(
        "The first payment has not gone through yet, so the plan has not begun. If your bank asked you to confirm it, or refused it, choose Finish paying within 23 hours.",
      );
    case "incomplete_expired":
      return t("The first payment was never completed, so nothing was charged. Choose a plan to try again.");
    case "first_payment_failed":
      return andKept(
        t(
          "The first payment was returned by the bank, so the plan no longer applies. Choose a plan to pay another way, which replaces this subscription.",
        ),
      );
    case "canceled":
      return andKept(t("The subscription has ended."), owing, t("Choose a plan to start again."));
  }
}

/** A price with its period: "$9 a month". */
export const priceFor = (interval: string, price: string, t: Translator) =>
  t(interval === "year" ? "{price} a year" : "{price} a month", { price });

/** What a subscription costs, as Stripe last told us. */
export function describePrice(
  { price, seat_price }: Pick<Tables<"subscriptions">, "price" | "seat_price">,
  t = translatorFor("en"),
) {
  const { amount, currency, interval, quantity = 1 } = (price ?? {}) as Money & { interval: string; quantity?: number };
  if (!amount) return undefined;
  const all = priceFor(interval, formatPrice(amount * quantity, currency, t.locale), t);
  const seats = { all, count: quantity, price: formatPrice(amount, currency, t.locale) };
  const cost = seat_price ? t("{all}, for {count, plural, one {# seat} other {# seats}} at {price} each", seats) : all;
  return t(OPTIONS.tax === "exclusive" ? "{cost}, before any discount or tax." : "{cost}, before any discount.", {
    cost,
  });
}

/** Stripe will never charge for one of these again. */
export const hasEnded = (status?: string | null) => !status || status === "canceled" || status === "incomplete_expired";
