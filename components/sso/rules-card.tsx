import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { plural } from "@/lib/format";
import type { Workspace } from "@/lib/guard/scope";
import { requireSso, setJoiningRole } from "@/lib/sso/actions";
import type { Connection, Settings } from "@/lib/sso/queries";

interface Props {
  /** The owner who is looking. */
  email: string;
  workspace: Workspace;
  settings: Settings;
  connection: Connection;
  /** The roles that the provider can give, as a menu's options. */
  roles: Record<string, string>;
}

export function RulesCard({ email, workspace: { id: workspace, vouched }, settings, connection, roles }: Props) {
  const { isRequired, guests, unvouchedKeys } = settings;
  const isGuest = !settings.domains.some(({ name, verified_at }) => verified_at && email.endsWith(`@${name}`));
  const effects = [
    "The team then opens only to sessions that came through your provider.",
    guests > 0 && `That shuts out ${plural(guests, "member")} from other domains.`,
    unvouchedKeys > 0 && `${plural(unvouchedKeys, "API key")} made without SSO will stop working.`,
    !vouched &&
      (isGuest
        ? "You are one of them: make someone at your domain an owner first."
        : "You will be asked to sign in with SSO at once."),
    "If the provider is down, an owner can get in with their own sign-in and a second factor.",
  ];
  return (
    <Card
      title="Rules"
      text={isRequired ? "This team requires single sign-on." : "Members can also sign in in their own ways."}
    >
      <Form action={setJoiningRole} hidden={{ workspace }} className="flex max-w-sm flex-col gap-4">
        <Select name="role" label="New people join as" options={roles} defaultValue={connection.default_role} />
        <Submit variant="secondary" className="self-start">
          Save role
        </Submit>
      </Form>
      {!isRequired && connection.tested_at && connection.needs_test && (
        <p className="border-t pt-4 text-muted">To require SSO, pass a test sign-in first.</p>
      )}
      {(isRequired || (connection.tested_at && !connection.needs_test)) && (
        <div className="border-t pt-4">
          <Dialog
            key={`${isRequired}`}
            action={requireSso}
            hidden={{ workspace, required: `${!isRequired}` }}
            trigger={isRequired ? "Stop requiring SSO" : "Require SSO"}
            title={isRequired ? "Stop requiring SSO?" : "Require SSO?"}
            text={
              isRequired
                ? "Every member can then get in with their own sign-in, and keys made without SSO work again."
                : effects.filter(Boolean).join(" ")
            }
            submit={isRequired ? "Stop requiring it" : "Require it"}
          />
        </div>
      )}
    </Card>
  );
}
