import { DeleteAccount } from "@/components/account/delete-account";
import { Alert } from "@/components/ui/alert";
import { buttonClass } from "@/components/ui/button";
import { Card, PageHeader } from "@/components/ui/layout";
import { deletionPlan } from "@/lib/account/queries";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Your data" };

export default async function DataPage() {
  const { viewer, data: plan } = await requireUser(deletionPlan, { recentAuth: true });
  const closed = viewer.workspaces.filter(({ closed }) => closed).map(({ name }) => name);
  return (
    <>
      <PageHeader title="Your data" />
      <Card
        title="Export"
        text="One JSON file with your profile, your security history, your personal workspace and what you wrote in your teams."
      >
        {closed.length > 0 && (
          <Alert tone="warning">It leaves out what you cannot open now: {closed.join(", ")}.</Alert>
        )}
        <form action="/api/account/export">
          <button className={buttonClass({ variant: "secondary" })}>Download your data</button>
        </form>
      </Card>
      <DeleteAccount email={viewer.email} plan={plan} />
    </>
  );
}
