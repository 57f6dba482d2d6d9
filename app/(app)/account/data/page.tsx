import { Alert } from "@/components/ui/alert";
import { buttonClass } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Card, PageHeader } from "@/components/ui/layout";
import { deleteAccount } from "@/lib/account/actions";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Your data" };

export default async function DataPage() {
  const { viewer } = await requireUser(undefined, { recentAuth: true });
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
      <Card
        title="Delete your account"
        text="Your personal workspace goes with it. What you wrote in a team stays with the team, without your name."
      >
        <div>
          <Dialog
            action={deleteAccount}
            trigger="Delete account"
            look="danger"
            title="Delete your account?"
            text={`This cannot be undone. Type ${viewer.email} to go on.`}
            submit="Delete for good"
            destructive
          >
            <Field name="email" label="Your address" autoComplete="off" />
          </Dialog>
        </div>
      </Card>
    </>
  );
}
