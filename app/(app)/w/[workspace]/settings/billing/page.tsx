import { notFound } from "next/navigation";
import { limitsOf } from "@/components/billing/limits";
import { PlanCards } from "@/components/billing/plan-cards";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { ActionButton } from "@/components/ui/form";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { Card, PageHeader } from "@/components/ui/layout";
import { When } from "@/components/ui/time";
import { manageSubscription, subscribe } from "@/lib/billing/actions";
import { BILLING, INTERVALS, OPTIONS, PAID_PLANS, PLANS } from "@/lib/billing/plans";
import { getBilling } from "@/lib/billing/queries";
import { isBillingOn } from "@/lib/billing/stripe";
import { describePrice, explain, hasEnded } from "@/lib/billing/words";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import type { Translator } from "@/lib/i18n/types";

export const generateMetadata = pageTitle("Billing");

/** Whether choosing a plan costs anything today. */
function startOf(hasSubscribed: boolean, t: Translator) {
  if (hasSubscribed || !BILLING.trialDays) return t("The first payment is taken at once.");
  return OPTIONS.trialWithoutCard
    ? t(
        "If you have had no trial in any workspace, this starts with {count} free days and needs no card. Otherwise the first payment is taken at once.",
        { count: BILLING.trialDays },
      )
    : t("A plan starts with {count} free days, and your card is charged after those.", {
        count: BILLING.trialDays,
      });
}

export default async function BillingPage(props: PageOf<"workspace">) {
  if (!isBillingOn()) notFound();
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "billing:manage", getBilling);
  const t = await getT();
  const { status, renews_at, cancels_at } = data.subscription ?? {};
  const { name } = PLANS[data.plan];
  const [hidden, isFree] = [{ workspace: workspace.id }, data.plan === "free"];
  const due = cancels_at ?? renews_at;
  const next =
    due &&
    t.rich(cancels_at ? "Ends on {when}." : status === "trialing" ? "The trial ends on {when}." : "Renews on {when}.", {
      when: <When at={due} as="day" />,
    });
  const problem = data.subscription && status !== "trialing" && explain(data.subscription, t);
  // Any other subscription is mended where it is, and a second must not start beside it.
  const mayChoose = hasEnded(status) || status === "first_payment_failed";
  return (
    <>
      <PageHeader title={t("Billing")}>
        {status && (
          <ActionButton action={manageSubscription} hidden={hidden}>
            {status === "incomplete" ? t("Finish paying") : t("Manage subscription")}
          </ActionButton>
        )}
      </PageHeader>
      {mayChoose && (await queryOf(props)).notice === "paid" && (
        <Alert tone="warning">
          {t("Waiting for the payment provider to confirm.")} <KeepFresh />
        </Alert>
      )}
      {problem && <Alert tone={hasEnded(status) || status === "paused" ? "warning" : "error"}>{problem}</Alert>}
      <Card title={t("{plan} plan", { plan: t.term(name) })} text={!isFree && !problem && next}>
        {data.subscription && !mayChoose && <p>{describePrice(data.subscription, t)}</p>}
        {limitsOf(data.plan, t).map(({ kind, max, label, format }) => (
          <label key={kind}>
            <span className="flex justify-between">
              {label}{" "}
              <span className="text-muted">
                {t("{used} of {allowed}", { used: format(data.used[kind] ?? 0), allowed: format(max) })}
              </span>
            </span>
            <progress value={data.used[kind] ?? 0} max={max} />
          </label>
        ))}
      </Card>
      {mayChoose && (
        <p className="text-muted">
          {startOf(Boolean(status), t)} {t("You see the total before you confirm.")}
        </p>
      )}
      {mayChoose && (
        <PlanCards
          plans={PAID_PLANS}
          footer={(plan) =>
            INTERVALS.map((interval) => (
              <ActionButton
                key={interval}
                action={subscribe}
                hidden={{ ...hidden, plan, interval }}
                variant={interval === "month" ? "primary" : "secondary"}
              >
                {t(interval === "month" ? "Pay monthly" : "Pay yearly")}
              </ActionButton>
            ))
          }
        />
      )}
    </>
  );
}
