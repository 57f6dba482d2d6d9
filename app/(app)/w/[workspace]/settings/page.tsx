import { ThemeCard } from "@/components/account/theme-card";
import type { PageOf } from "@/components/shell/page-props";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { Card, PageHeader } from "@/components/ui/layout";
import { LeaveTeam } from "@/components/workspaces/leave-team";
import { roleNameOf } from "@/lib/access/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { deleteWorkspace, renameWorkspace, setSecondFactorRule } from "@/lib/workspaces/actions";

export const metadata = { title: "Settings" };

export default async function SettingsPage({ params }: PageOf<"workspace">) {
  const { viewer, workspace } = await requireWorkspace((await params).workspace, "workspace:read");
  const { name, personal, permissions, requiresSecondFactor: isRequired } = workspace;
  const hidden = { workspace: workspace.id };
  const mayUpdate = permissions.includes("workspace:update");
  return (
    <>
      <PageHeader title="General" text={`Your role here is ${roleNameOf(workspace)}.`} />
      {mayUpdate && (
        <Card title="Workspace name">
          <Form action={renameWorkspace} hidden={hidden} className="flex max-w-sm flex-col gap-4">
            <Field name="name" label="Name" bare defaultValue={name} />
            <Submit className="self-start">Save name</Submit>
          </Form>
        </Card>
      )}
      {mayUpdate && !personal && (
        <Card
          title="Second factor"
          text={
            isRequired
              ? "Required. A member without one can reach nothing here."
              : "Not required. Members may sign in with a password alone."
          }
        >
          <ActionButton
            action={setSecondFactorRule}
            hidden={{ ...hidden, required: `${!isRequired}` }}
            className="self-start"
          >
            {isRequired ? "Stop requiring it" : "Require it"}
          </ActionButton>
        </Card>
      )}
      {/* Such a session cannot open the account's pages, where this otherwise is. */}
      {viewer.onlyWorkspaceId && <ThemeCard />}
      {!personal && (
        <Card title="Leaving" text={viewer.onlyWorkspaceId && "To leave, sign in to your own account."}>
          <div className="flex flex-wrap gap-2">
            {!viewer.onlyWorkspaceId && <LeaveTeam workspace={workspace} />}
            {permissions.includes("workspace:delete") && (
              <Dialog
                action={deleteWorkspace}
                hidden={hidden}
                trigger="Delete team"
                look="danger"
                title={`Delete ${name}?`}
                text="All that is in it, its files and its audit log go with it, for everyone. This cannot be undone."
                submit="Delete for good"
                destructive
              >
                <Field name="name" label="Type the team's name" autoComplete="off" />
              </Dialog>
            )}
          </div>
        </Card>
      )}
    </>
  );
}
