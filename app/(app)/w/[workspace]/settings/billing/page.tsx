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

export const metadata = { title: "Billing" };

/** Whether choosing a plan costs anything today. */
function startOf(hasSubscribed: boolean) {
  if (hasSubscribed || !BILLING.trialDays) return "The first payment is taken at once.";
  return OPTIONS.trialWithoutCard
    ? `If you have had no trial in any workspace, this starts with ${BILLING.trialDays} free days and needs no card. Otherwise the first payment is taken at once.`
    : `A plan starts with ${BILLING.trialDays} free days, and your card is charged after those.`;
}

export default async function BillingPage(props: PageOf<"workspace">) {
  if (!isBillingOn()) notFound();
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "billing:manage", getBilling);
  const { status, renews_at, cancels_at } = data.subscription ?? {};
  const { name } = PLANS[data.plan];
  const [hidden, isFree] = [{ workspace: workspace.id }, data.plan === "free"];
  const due = cancels_at ?? renews_at;
  const next = due && (
    <>
      {cancels_at ? "Ends on" : status === "trialing" ? "The trial ends on" : "Renews on"} <When at={due} as="day" />.
    </>
  );
  const problem = data.subscription && status !== "trialing" && explain(data.subscription);
  // Any other subscription is mended where it is, and a second must not start beside it.
  const mayChoose = hasEnded(status) || status === "first_payment_failed";
  return (
    <>
      <PageHeader title="Billing">
        {status && (
          <ActionButton action={manageSubscription} hidden={hidden}>
            {status === "incomplete" ? "Finish paying" : "Manage subscription"}
          </ActionButton>
        )}
      </PageHeader>
      {mayChoose && (await queryOf(props)).notice === "paid" && (
        <Alert tone="warning">
          Waiting for the payment provider to confirm. <KeepFresh />
        </Alert>
      )}
      {problem && <Alert tone={hasEnded(status) || status === "paused" ? "warning" : "error"}>{problem}</Alert>}
      <Card title={`${name} plan`} text={!isFree && !problem && next}>
        {data.subscription && !mayChoose && <p>{describePrice(data.subscription)}</p>}
        {limitsOf(data.plan).map(({ kind, max, label, format }) => (
          <label key={kind}>
            <span className="flex justify-between">
              {label} <span className="text-muted">{`${format(data.used[kind] ?? 0)} of ${format(max)}`}</span>
            </span>
            <progress value={data.used[kind] ?? 0} max={max} />
          </label>
        ))}
      </Card>
      {mayChoose && <p className="text-muted">{startOf(Boolean(status))} You see the total before you confirm.</p>}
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
              >{`Pay ${interval}ly`}</ActionButton>
            ))
          }
        />
      )}
    </>
  );
}
