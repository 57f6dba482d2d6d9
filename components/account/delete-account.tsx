import { Alert } from "@/components/ui/alert";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Card } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import { deleteAccount } from "@/lib/account/actions";
import type { DeletionStep } from "@/lib/account/queries";
import { useT } from "@/lib/i18n/use-t";
import { supportContact } from "@/lib/support";

function Obstacle({ step: { id, name, outcome } }: { step: DeletionStep }) {
  const t = useT();
  if (outcome === "suspended") {
    return (
      <Row
        title={name}
        text={t("It is suspended. Ask {contact} to restore it, and then you can delete it or hand it over.", {
          contact: supportContact(t),
        })}
      />
    );
  }
  const [text, page, label] =
    outcome === "needs_owner"
      ? [t("You are its only owner. Hand it over, or delete it."), "settings/members", t("Choose an owner")]
      : [
          t(
            outcome === "provider"
              ? "It requires its own way to sign in. Once you can open it, delete it or hand it over."
              : "It requires a second factor. Once you can open it, delete it or hand it over.",
          ),
          "denied",
          t("Get in"),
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
  const t = useT();
  const going = plan.filter(({ outcome }) => outcome === "goes");
  const obstacles = plan.filter(({ outcome }) => outcome !== "goes");
  const teams = going.length > 0 && (
    <Alert tone="warning">
      {t(
        "{count, plural, one {You are alone in this team, so it goes too, with all that is in it} other {You are alone in these teams, so they go too, with all that is in them}}: {teams}.",
        { count: going.length, teams: going.map(({ name }) => name).join(", ") },
      )}
    </Alert>
  );
  return (
    <Card
      title={t("Delete your account")}
      text={t(
        "Your personal workspace goes with it. What you wrote in a team that has other members stays there, without your name.",
      )}
    >
      {teams}
      {obstacles.length ? (
        <>
          <p className="font-medium">{t("First, these need your attention:")}</p>
          <Rows label={t("In the way")}>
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
            trigger={t("Delete account")}
            look="danger"
            title={t("Delete your account?")}
            text={t("This cannot be undone. Type {email} to go on.", { email })}
            submit={t("Delete for good")}
            destructive
          >
            {teams}
            <Field name="email" label={t("Your address")} autoComplete="off" />
          </Dialog>
        </div>
      )}
    </Card>
  );
}
