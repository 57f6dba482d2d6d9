import { notFound } from "next/navigation";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { Form, Submit } from "@/components/ui/form";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { Card, PageHeader } from "@/components/ui/layout";
import { cancelSubscription } from "@/lib/billing/actions";
import { getOwnedSubscription } from "@/lib/billing/queries";
import { isBillingOn } from "@/lib/billing/switch";
import { hasEnded } from "@/lib/billing/words";
import { requireMember, requireUser } from "@/lib/guard/page";

export const metadata = { title: "Cancel the subscription" };

/** The billing page is closed while a workspace is suspended. This one is not. */
export default async function CancelPage(props: PageOf<"workspace">) {
  const { workspace } = await requireMember((await props.params).workspace);
  if (!isBillingOn()) notFound();
  const { data } = await requireUser((scope) => getOwnedSubscription(scope, workspace.id));
  const isOver = hasEnded(data?.status) || data?.cancels_at;
  const isAwaited = !isOver && (await queryOf(props)).notice === "cancelled";
  const when = ["active", "trialing"].includes(data?.status ?? "")
    ? "The present period runs to its end"
    : "It ends at once";
  return (
    <>
      <PageHeader title={metadata.title} />
      {isAwaited && (
        <Alert tone="warning">
          The payment provider has not confirmed a cancellation yet. <KeepFresh />
        </Alert>
      )}
      {isOver ? (
        <Alert tone="success">
          {data?.status ? "The subscription is cancelled, and will not renew." : "There is no subscription to cancel."}
        </Alert>
      ) : (
        <Card title={workspace.name} text={`${when}, and then the workspace is on the free plan. Nothing is deleted.`}>
          <Form action={cancelSubscription} hidden={{ id: workspace.id }}>
            <Submit variant="danger" className="self-start">
              Stop the charges
            </Submit>
          </Form>
        </Card>
      )}
    </>
  );
}
