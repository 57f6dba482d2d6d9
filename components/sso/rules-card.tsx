import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import type { Workspace } from "@/lib/guard/scope";
import { useT } from "@/lib/i18n/use-t";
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
  const t = useT();
  const { isRequired, guests, unvouchedKeys } = settings;
  const isGuest = !settings.domains.some(({ name, verified_at }) => verified_at && email.endsWith(`@${name}`));
  const effects = [
    t("The team then opens only to sessions that came through your provider."),
    guests > 0 &&
      t("That shuts out {count, plural, one {# member} other {# members}} from other domains.", { count: guests }),
    unvouchedKeys > 0 &&
      t("{count, plural, one {# API key} other {# API keys}} made without SSO will stop working.", {
        count: unvouchedKeys,
      }),
    !vouched &&
      (isGuest
        ? t("You are one of them: make someone at your domain an owner first.")
        : t("You will be asked to sign in with SSO at once.")),
    t("If the provider is down, an owner can get in with their own sign-in and a second factor."),
  ];
  return (
    <Card
      title={t("Rules")}
      text={isRequired ? t("This team requires single sign-on.") : t("Members can also sign in in their own ways.")}
    >
      <Form action={setJoiningRole} hidden={{ workspace }} className="flex max-w-sm flex-col gap-4">
        <Select name="role" label={t("New people join as")} options={roles} defaultValue={connection.default_role} />
        <Submit variant="secondary" className="self-start">
          {t("Save role")}
        </Submit>
      </Form>
      {!isRequired && connection.tested_at && connection.needs_test && (
        <p className="border-t pt-4 text-muted">{t("To require SSO, pass a test sign-in first.")}</p>
      )}
      {(isRequired || (connection.tested_at && !connection.needs_test)) && (
        <div className="border-t pt-4">
          <Dialog
            key={`${isRequired}`}
            action={requireSso}
            hidden={{ workspace, required: `${!isRequired}` }}
            trigger={isRequired ? t("Stop requiring SSO") : t("Require SSO")}
            title={isRequired ? t("Stop requiring SSO?") : t("Require SSO?")}
            text={
              isRequired
                ? t("Every member can then get in with their own sign-in, and keys made without SSO work again.")
                : effects.filter(Boolean).join(" ")
            }
            submit={isRequired ? t("Stop requiring it") : t("Require it")}
          />
        </div>
      )}
    </Card>
  );
}
