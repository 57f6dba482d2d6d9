import { ScopeBoxes } from "@/components/api/scopes";
import { AuthCard } from "@/components/auth/auth-card";
import { SwitchAccount } from "@/components/auth/switch-account";
import { AppFacts } from "@/components/mcp/app-facts";
import { ClosedWorkspaces, whyClosed } from "@/components/mcp/closed-workspaces";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { Select } from "@/components/ui/field";
import { Form, FormsFor, Submit } from "@/components/ui/form";
import { requireUser } from "@/lib/guard/page";
import { approveApp, refuseApp } from "@/lib/mcp/actions";
import { consentPath } from "@/lib/mcp/flow";
import { findRequest, workspacesWithoutApps } from "@/lib/mcp/queries";

export const metadata = { title: "Connect an app" };

export default async function ConsentPage(props: PageOf) {
  const { request = "" } = await queryOf(props);
  const { viewer, data } = await requireUser(
    (scope) => Promise.all([findRequest(scope, request), workspacesWithoutApps(scope)]),
    { recentAuth: true, inTeam: true },
  );
  const [app, withoutApps] = data;
  if (!app) return <AuthCard title="This request has expired" text="Start again in the app." />;

  const workspaces = viewer.workspaces.map((each) => ({ ...each, why: whyClosed(each, withoutApps) }));
  const open = workspaces.filter(({ why }) => !why);
  const scopes = app.scopes.filter((scope) =>
    open.some(({ permissions }) => permissions.some((held) => held === scope)),
  );
  const next = consentPath(request);
  // The forms stay on an answered page: without JavaScript, the one that was sent is what leaves for the app.
  const asks = !app.is_answered;
  return (
    <FormsFor user={viewer.id}>
      <AuthCard
        title={asks ? "Connect this app?" : "This request was answered"}
        text={
          asks ? "It will act as you, in one workspace, until you revoke it." : "To connect again, start in the app."
        }
        footer={
          asks && (
            <div className="flex flex-col items-center gap-2">
              <SwitchAccount email={viewer.email} next={next} />
            </div>
          )
        }
      >
        {asks && <AppFacts app={app} />}
        {asks && !scopes.length && <Alert tone="warning">There is nothing that you can give it access to.</Alert>}
        <Form action={approveApp} hidden={{ request }}>
          {asks && scopes.length > 0 && (
            <>
              <Select
                name="workspace"
                label="Workspace"
                options={Object.fromEntries(open.map(({ id, name }) => [id, name]))}
              />
              <ScopeBoxes label="It may" scopes={scopes} ticked={scopes.filter((scope) => scope.endsWith(":read"))} />
              <p className="text-muted">
                Text in a workspace can try to steer an assistant, so let it change things only if it needs to.
              </p>
              <Submit>Connect</Submit>
            </>
          )}
        </Form>
        <Form action={refuseApp} hidden={{ request }}>
          {asks && <Submit variant="secondary">Refuse</Submit>}
        </Form>
        {asks && <ClosedWorkspaces workspaces={workspaces} next={next} />}
      </AuthCard>
    </FormsFor>
  );
}
