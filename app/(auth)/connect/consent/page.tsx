import { cookies } from "next/headers";
import { ScopeBoxes } from "@/components/api/scopes";
import { AuthCard } from "@/components/auth/auth-card";
import { SignOut, SwitchAccount } from "@/components/auth/switch-account";
import { AppFacts } from "@/components/mcp/app-facts";
import { ClosedWorkspaces, whyClosed } from "@/components/api/closed-workspaces";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { Select } from "@/components/ui/field";
import { Form, FormsFor, Submit } from "@/components/ui/form";
import { mayUseScope } from "@/lib/access/permissions";
import { roleNameOf } from "@/lib/access/queries";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { requireUser } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { approveApp, refuseApp } from "@/lib/mcp/actions";
import { consentPath } from "@/lib/mcp/flow";
import { findRequest } from "@/lib/mcp/queries";
import { cookieName, WORKSPACE_COOKIE } from "@/lib/security/cookies";

export const generateMetadata = pageTitle("Connect an app");

export default async function ConsentPage(props: PageOf) {
  const { request = "" } = await queryOf(props);
  const { viewer, data: app } = await requireUser((scope) => findRequest(scope, request), {
    recentAuth: true,
    inTeam: true,
  });
  const t = await getT();
  if (!app)
    return <AuthCard title={t("This request has expired")} text={t("Start again in the app.")} footer={<SignOut />} />;

  const open = viewer.workspaces.filter((each) => !whyClosed(each, "app"));
  const options = Object.fromEntries(
    open.map((each) => [each.id, each.personal ? each.name : `${each.name} (${t.role(roleNameOf(each))})`]),
  );
  const last = (await cookies()).get(cookieName(WORKSPACE_COOKIE))?.value;
  const scopes = app.scopes.filter((scope) => open.some(({ permissions }) => mayUseScope(permissions, scope)));
  const next = consentPath(request);
  // The forms stay on an answered page: without JavaScript, the one that was sent is what leaves for the app.
  const asks = !app.is_answered;
  const isPossible = asks && scopes.length > 0;
  return (
    <FormsFor user={viewer.id}>
      <AuthCard
        title={asks ? t("Connect this app?") : t("This request was answered")}
        text={
          asks
            ? t("It will act as you, in one workspace, until you revoke it or it goes unused for {duration}.", {
                duration: duration(config.deviceFlow.refreshSeconds),
              })
            : t("Account, Sessions lists the apps that are connected. To answer anew, start in the app.")
        }
        footer={
          !asks ? (
            <SignOut />
          ) : (
            <div className="flex flex-col items-center gap-2">
              <SwitchAccount email={viewer.email} next={next} />
            </div>
          )
        }
      >
        {asks && <AppFacts app={app} />}
        {asks && !scopes.length && (
          <Alert tone="warning">{t("There is nothing that you can give it access to.")}</Alert>
        )}
        <Form action={approveApp} hidden={{ request }} className={asks ? undefined : "contents"}>
          {isPossible && <Select name="workspace" label={t("Workspace")} options={options} defaultValue={last} />}
          {asks && <ClosedWorkspaces client="app" workspaces={viewer.workspaces} next={next} />}
          {isPossible && (
            <>
              <ScopeBoxes
                label={t("It may")}
                scopes={scopes}
                ticked={scopes.filter((scope) => scope.endsWith(":read"))}
              />
              <p className="text-muted">
                {t("Text in a workspace can try to steer an assistant, so let it change things only if it needs to.")}
              </p>
              <Submit>{t("Connect")}</Submit>
            </>
          )}
        </Form>
        <Form action={refuseApp} hidden={{ request }} className={asks ? undefined : "contents"}>
          {asks && <Submit variant="secondary">{t("Refuse")}</Submit>}
        </Form>
      </AuthCard>
    </FormsFor>
  );
}
