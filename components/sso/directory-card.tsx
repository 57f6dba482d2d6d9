import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { Row, Rows } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { useT } from "@/lib/i18n/use-t";
import { appUrl } from "@/lib/security/origin";
import { makeScimToken, mapGroup, revokeScimToken } from "@/lib/sso/actions";
import type { Settings } from "@/lib/sso/queries";
import { SCIM_PATH } from "@/lib/sso/scim/resources";
import { InactiveRecords, Unsettled } from "./directory-records";
import { Values } from "./values";

interface Props {
  workspace: string;
  settings: Settings;
  /** The roles that a group can give, as a menu's options. */
  roles: Record<string, string>;
}

export function DirectoryCard({ workspace, settings, roles }: Props) {
  const t = useT();
  const { tokenMadeAt, people, waiting, groups } = settings;
  return (
    <Card
      title={t("Directory (SCIM)")}
      text={t(
        "Your provider adds and removes members as people come and go, and its groups can give roles. A group's role replaces the one that its people have, unless they are owners. Someone in several groups gets the role with the most permissions.",
      )}
    >
      <Values of={{ [t("Base URL")]: appUrl(SCIM_PATH) }} />
      {tokenMadeAt && (
        <p className="text-muted">
          {t.rich(
            "The token was made {when}. The directory has {count, plural, one {# active user} other {# active users}}.",
            { when: <When at={tokenMadeAt} />, count: people },
          )}{" "}
          {waiting > 0 &&
            t(
              "Of those, {count} will join on signing in with SSO. Someone who has an account here signs in to that first.",
              { count: waiting },
            )}
        </p>
      )}
      <div className="flex flex-wrap gap-2">
        <Dialog
          action={makeScimToken}
          hidden={{ workspace }}
          trigger={tokenMadeAt ? t("Replace token") : t("Make a token")}
          title={t("Make a SCIM token?")}
          text={t("Whoever has it can add and remove this team's members. Any earlier token stops working.")}
          submit={t("Make it")}
        />
        {tokenMadeAt && (
          <Dialog
            action={revokeScimToken}
            hidden={{ workspace }}
            trigger={t("Revoke token")}
            title={t("Revoke the token?")}
            text={t("Your provider can then change nothing here. Members stay as they are.")}
            submit={t("Revoke it")}
            destructive
          />
        )}
      </div>
      <Rows label={t("Groups")}>
        {groups.map(({ id, name, role }) => (
          <Row key={id} title={name}>
            <Form action={mapGroup} hidden={{ workspace, id }} className="flex flex-wrap items-center gap-2">
              <Select
                name="role"
                label={t("Role of {name}", { name })}
                bare
                options={{ "": t("No role"), ...roles }}
                defaultValue={role ?? ""}
              />
              <Submit variant="secondary">{t("Save")}</Submit>
            </Form>
          </Row>
        ))}
      </Rows>
      <Unsettled problems={settings.unsettled} />
      <InactiveRecords workspace={workspace} records={settings.inactive} />
    </Card>
  );
}
