import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { Row, Rows } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { plural } from "@/lib/format";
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
  const { tokenMadeAt, people, waiting, groups } = settings;
  return (
    <Card
      title="Directory (SCIM)"
      text="Your provider adds and removes members as people come and go, and its groups can give roles. A group's role replaces the one that its people have, unless they are owners. Someone in several groups gets the role with the most permissions."
    >
      <Values of={{ "Base URL": appUrl(SCIM_PATH) }} />
      {tokenMadeAt && (
        <p className="text-muted">
          The token was made <When at={tokenMadeAt} />. The directory has {plural(people, "active user")}.{" "}
          {waiting > 0 &&
            `Of those, ${waiting} will join on signing in with SSO. Someone who has an account here signs in to that first.`}
        </p>
      )}
      <div className="flex flex-wrap gap-2">
        <Dialog
          action={makeScimToken}
          hidden={{ workspace }}
          trigger={tokenMadeAt ? "Replace token" : "Make a token"}
          title="Make a SCIM token?"
          text="Whoever has it can add and remove this team's members. Any earlier token stops working."
          submit="Make it"
        />
        {tokenMadeAt && (
          <Dialog
            action={revokeScimToken}
            hidden={{ workspace }}
            trigger="Revoke token"
            title="Revoke the token?"
            text="Your provider can then change nothing here. Members stay as they are."
            submit="Revoke it"
            destructive
          />
        )}
      </div>
      <Rows label="Groups">
        {groups.map(({ id, name, role }) => (
          <Row key={id} title={name}>
            <Form action={mapGroup} hidden={{ workspace, id }} className="flex flex-wrap items-center gap-2">
              <Select
                name="role"
                label={`Role of ${name}`}
                bare
                options={{ "": "No role", ...roles }}
                defaultValue={role ?? ""}
              />
              <Submit variant="secondary">Save</Submit>
            </Form>
          </Row>
        ))}
      </Rows>
      <Unsettled problems={settings.unsettled} />
      <InactiveRecords workspace={workspace} records={settings.inactive} />
    </Card>
  );
}
