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
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Cancel the subscription");

/** The billing page is closed while a workspace is suspended. This one is not. */
export default async function CancelPage(props: PageOf<"workspace">) {
  const { workspace } = await requireMember((await props.params).workspace);
  if (!isBillingOn()) notFound();
  const { data } = await requireUser((scope) => getOwnedSubscription(scope, workspace.id));
  const t = await getT();
  const isOver = hasEnded(data?.status) || data?.cancels_at;
  const isAwaited = !isOver && (await queryOf(props)).notice === "cancelled";
  const outcome = ["active", "trialing"].includes(data?.status ?? "")
    ? t("The present period runs to its end, and then the workspace is on the free plan. Nothing is deleted.")
    : t("It ends at once, and then the workspace is on the free plan. Nothing is deleted.");
  return (
    <>
      <PageHeader title={t("Cancel the subscription")} />
      {isAwaited && (
        <Alert tone="warning">
          {t("The payment provider has not confirmed a cancellation yet.")} <KeepFresh />
        </Alert>
      )}
      {isOver ? (
        <Alert tone="success">
          {data?.status
            ? t("The subscription is cancelled, and will not renew.")
            : t("There is no subscription to cancel.")}
        </Alert>
      ) : (
        <Card title={workspace.name} text={outcome}>
          <Form action={cancelSubscription} hidden={{ id: workspace.id }}>
            <Submit variant="danger" className="self-start">
              {t("Stop the charges")}
            </Submit>
          </Form>
        </Card>
      )}
    </>
  );
}
