import { notFound } from "next/navigation";
import type { PageOf } from "@/components/shell/page-props";
import { Form, Submit } from "@/components/ui/form";
import { Card, PageHeader } from "@/components/ui/layout";
import { cancelSubscription } from "@/lib/billing/actions";
import { isBillingOn } from "@/lib/billing/switch";
import { requireMember } from "@/lib/guard/page";

export const metadata = { title: "Cancel the subscription" };

/** The billing page is closed while a workspace is suspended. This one is not. */
export default async function CancelPage(props: PageOf<"workspace">) {
  const { workspace } = await requireMember((await props.params).workspace);
  if (!isBillingOn() || workspace.role !== "owner") notFound();
  return (
    <>
      <PageHeader title={metadata.title} />
      <Card
        title={workspace.name}
        text="The period that is paid for runs to its end, and then the workspace is on the free plan. Nothing is deleted."
      >
        <Form action={cancelSubscription} hidden={{ id: workspace.id }}>
          <Submit variant="danger" className="self-start">
            Stop the charges
          </Submit>
        </Form>
      </Card>
    </>
  );
}
