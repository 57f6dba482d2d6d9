import { Alert } from "@/components/ui/alert";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Card } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import { deleteAccount } from "@/lib/account/actions";
import type { DeletionStep } from "@/lib/account/queries";
import { supportContact } from "@/lib/support";

function Obstacle({ step: { id, name, outcome } }: { step: DeletionStep }) {
  if (outcome === "suspended") {
    return (
      <Row
        title={name}
        text={`It is suspended. Ask ${supportContact()} to restore it, and then you can delete it or hand it over.`}
      />
    );
  }
  const [text, page, label] =
    outcome === "needs_owner"
      ? ["You are its only owner. Hand it over, or delete it.", "settings/members", "Choose an owner"]
      : [
          `It requires ${outcome === "provider" ? "its own way to sign in" : "a second factor"}. Once you can open it, delete it or hand it over.`,
          "denied",
          "Get in",
        ];
  return (
    <Row title={name} text={text}>
      <ButtonLink variant="secondary" href={`/w/${id}/${page}`}>
        {label}
      </ButtonLink>
    </Row>
  );
}

export function DeleteAccount({ email, plan }: { email: string; plan: DeletionStep[] }) {
  const going = plan.filter(({ outcome }) => outcome === "goes");
  const obstacles = plan.filter(({ outcome }) => outcome !== "goes");
  const teams = going.length > 0 && (
    <Alert tone="warning">
      You are alone in {going.length > 1 ? "these teams, so they go" : "this team, so it goes"} too, with all that is in{" "}
      {going.length > 1 ? "them" : "it"}: {going.map(({ name }) => name).join(", ")}.
    </Alert>
  );
  return (
    <Card
      title="Delete your account"
      text="Your personal workspace goes with it. What you wrote in a team that has other members stays there, without your name."
    >
      {teams}
      {obstacles.length ? (
        <>
          <p className="font-medium">First, these need your attention:</p>
          <Rows label="In the way">
            {obstacles.map((step) => (
              <Obstacle key={step.id} step={step} />
            ))}
          </Rows>
        </>
      ) : (
        <div>
          <Dialog
            action={deleteAccount}
            hidden={{ teams: going.map(({ id }) => id).join(" ") }}
            trigger="Delete account"
            look="danger"
            title="Delete your account?"
            text={`This cannot be undone. Type ${email} to go on.`}
            submit="Delete for good"
            destructive
          >
            {teams}
            <Field name="email" label="Your address" autoComplete="off" />
          </Dialog>
        </div>
      )}
    </Card>
  );
}
