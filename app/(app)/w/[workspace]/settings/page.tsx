import { LanguageCard } from "@/components/account/language";
import { ThemeCard } from "@/components/account/theme-card";
import type { PageOf } from "@/components/shell/page-props";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { Card, PageHeader } from "@/components/ui/layout";
import { LeaveTeam } from "@/components/workspaces/leave-team";
import { roleNameOf } from "@/lib/access/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { deleteWorkspace, renameWorkspace, setSecondFactorRule } from "@/lib/workspaces/actions";

export const generateMetadata = pageTitle("Settings");

export default async function SettingsPage({ params }: PageOf<"workspace">) {
  const { viewer, workspace } = await requireWorkspace((await params).workspace, "workspace:read");
  const t = await getT();
  const { name, personal, permissions, requiresSecondFactor: isRequired } = workspace;
  const hidden = { workspace: workspace.id };
  const mayUpdate = permissions.includes("workspace:update");
  return (
    <>
      <PageHeader title={t("General")} text={t("Your role here is {role}.", { role: roleNameOf(workspace) })} />
      {mayUpdate && (
        <Card title={t("Workspace name")}>
          <Form action={renameWorkspace} hidden={hidden} className="flex max-w-sm flex-col gap-4">
            <Field name="name" label={t("Name")} bare defaultValue={name} />
            <Submit className="self-start">{t("Save name")}</Submit>
          </Form>
        </Card>
      )}
      {mayUpdate && !personal && (
        <Card
          title={t("Second factor")}
          text={
            isRequired
              ? t("Required. A member without one can reach nothing here.")
              : t("Not required. Members may sign in with a password alone.")
          }
        >
          <ActionButton
            action={setSecondFactorRule}
            hidden={{ ...hidden, required: `${!isRequired}` }}
            className="self-start"
          >
            {isRequired ? t("Stop requiring it") : t("Require it")}
          </ActionButton>
        </Card>
      )}
      {/* Such a session cannot open the account's pages, where these otherwise are. */}
      {viewer.onlyWorkspaceId && <ThemeCard />}
      {viewer.onlyWorkspaceId && <LanguageCard viewer={viewer} />}
      {!personal && (
        <Card title={t("Leaving")} text={viewer.onlyWorkspaceId && t("To leave, sign in to your own account.")}>
          <div className="flex flex-wrap gap-2">
            {!viewer.onlyWorkspaceId && <LeaveTeam workspace={workspace} />}
            {permissions.includes("workspace:delete") && (
              <Dialog
                action={deleteWorkspace}
                hidden={hidden}
                trigger={t("Delete team")}
                look="danger"
                title={t("Delete {name}?", { name })}
                text={t(
                  "All that is in it, its files and its audit log go with it, for everyone. This cannot be undone.",
                )}
                submit={t("Delete for good")}
                destructive
              >
                <Field name="name" label={t("Type the team's name")} autoComplete="off" />
              </Dialog>
            )}
          </div>
        </Card>
      )}
    </>
  );
}
