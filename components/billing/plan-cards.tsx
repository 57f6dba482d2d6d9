import { Check } from "lucide";
import type { ReactNode } from "react";
import { Icon } from "@/components/ui/icon";
import { formatPrice, OPTIONS, type PlanId, PLANS, UNLOCKS } from "@/lib/billing/plans";
import { useT } from "@/lib/i18n/server";
import { limitsOf } from "./limits";

export function PlanCards({ plans, footer }: { plans: PlanId[]; footer: (plan: PlanId) => ReactNode }) {
  const t = useT();
  return (
    <div className="grid gap-4 md:auto-cols-fr md:grid-flow-col">
      {plans.map((id) => {
        const [{ prices, limits }, name, isPerSeat] = [PLANS[id], t.term(PLANS[id].name), OPTIONS.perSeat.includes(id)];
        const priceOf = (cents: number) => formatPrice(cents, undefined, t.locale);
        const features = [
          ...limitsOf(id, t).map(({ text }) => text),
          t("{count, plural, one {# API request} other {# API requests}} a minute", { count: limits.apiRate }),
          ...Object.values(UNLOCKS).flatMap(({ label, plans }) => (plans.includes(id) ? t.term(label) : [])),
        ];
        return (
          <section key={id} aria-label={name} className="panel flex flex-col gap-4 p-6">
            <h2 className="text-base font-semibold">{name}</h2>
            <p className="text-muted">
              {t.rich(
                prices && OPTIONS.tax === "exclusive"
                  ? isPerSeat
                    ? "{price} a month for each member, plus tax"
                    : "{price} a month, plus tax"
                  : isPerSeat
                    ? "{price} a month for each member"
                    : "{price} a month",
                {
                  price: (
                    <span className="text-3xl font-semibold tracking-tight text-ink">
                      {priceOf(prices?.month ?? 0)}
                    </span>
                  ),
                },
              )}
              <span className="mt-1 block">
                {prices
                  ? t(isPerSeat ? "or {price} a year for each member" : "or {price} a year", {
                      price: priceOf(prices.year),
                    })
                  : t("No card needed")}
              </span>
            </p>
            <ul className="flex grow flex-col gap-2">
              {features.map((text) => (
                <li key={text} className="flex items-center gap-2">
                  <Icon of={Check} className="size-4 text-accent" /> {text}
                </li>
              ))}
            </ul>
            {footer(id)}
          </section>
        );
      })}
    </div>
  );
}
