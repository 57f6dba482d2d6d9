import { Check } from "lucide";
import type { ReactNode } from "react";
import { Icon } from "@/components/ui/icon";
import { formatPrice, OPTIONS, type PlanId, PLANS, UNLOCKS } from "@/lib/billing/plans";
import { plural } from "@/lib/format";
import { limitsOf } from "./limits";

export function PlanCards({ plans, footer }: { plans: PlanId[]; footer: (plan: PlanId) => ReactNode }) {
  return (
    <div className="grid gap-4 md:auto-cols-fr md:grid-flow-col">
      {plans.map((id) => {
        const { name, prices, limits } = PLANS[id];
        const features = [
          ...limitsOf(id).map(({ text }) => text),
          `${plural(limits.apiRate, "API request")} a minute`,
          ...Object.values(UNLOCKS).flatMap(({ label, plans }) => (plans.includes(id) ? label : [])),
        ];
        return (
          <section key={id} aria-label={name} className="panel flex flex-col gap-4 p-6">
            <h2 className="text-base font-semibold">{name}</h2>
            <p className="text-muted">
              <span className="text-3xl font-semibold tracking-tight text-ink">{formatPrice(prices?.month ?? 0)}</span>{" "}
              a month{OPTIONS.perSeat.includes(id) && " for each member"}
              {prices && OPTIONS.tax === "exclusive" && ", plus tax"}
              <span className="mt-1 block">
                {prices
                  ? `or ${formatPrice(prices.year)} a year${OPTIONS.perSeat.includes(id) ? " for each member" : ""}`
                  : "No card needed"}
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
