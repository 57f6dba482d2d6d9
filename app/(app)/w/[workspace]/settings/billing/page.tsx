import { notFound } from "next/navigation";
import { limitsOf } from "@/components/billing/limits";
import { PlanCards } from "@/components/billing/plan-cards";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { ActionButton } from "@/components/ui/form";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { Card, PageHeader } from "@/components/ui/layout";
import { manageSubscription, subscribe } from "@/lib/billing/actions";
import { INTERVALS, PAID_PLANS, PLANS } from "@/lib/billing/plans";
import { getBilling } from "@/lib/billing/queries";
import { isBillingOn } from "@/lib/billing/stripe";
import { formatDate } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";

export const metadata = { title: "Billing" };

export default async function BillingPage(props: PageOf<"workspace">) {
  if (!isBillingOn()) notFound();
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "billing:manage", getBilling);
  const { status, renews_at, cancels_at, grace_ends_at } = data.subscription ?? {};
  const { name } = PLANS[data.plan];
  const [hidden, isFree] = [{ workspace: workspace.id }, data.plan === "free"];
  const next = cancels_at
    ? `Ends on ${formatDate(cancels_at)}.`
    : renews_at && `${status === "trialing" ? "The trial ends" : "Renews"} on ${formatDate(renews_at)}.`;
  return (
    <>
      <PageHeader title="Billing">
        {status && (
          <ActionButton action={manageSubscription} hidden={hidden}>
            Manage subscription
          </ActionButton>
        )}
      </PageHeader>
      {isFree && (await queryOf(props)).notice === "paid" && (
        <Alert tone="warning">
          Waiting for the payment to be confirmed. <KeepFresh />
        </Alert>
      )}
      {(grace_ends_at || status === "unpaid") && (
        <Alert tone="error">
          A payment is overdue. Update your card under Manage subscription
          {isFree ? " to get your plan back." : ` by ${formatDate(grace_ends_at!)} to keep your plan.`}
        </Alert>
      )}
      <Card title={`${name} plan`} text={!isFree && next}>
        {limitsOf(data.plan).map(({ kind, max, label, format }) => (
          <label key={kind}>
            <span className="flex justify-between">
              {label} <span className="text-muted">{`${format(data.used[kind] ?? 0)} of ${format(max)}`}</span>
            </span>
            <progress value={data.used[kind] ?? 0} max={max} />
          </label>
        ))}
      </Card>
      {isFree && (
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
