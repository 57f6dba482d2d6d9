import { roleOptions } from "@/components/access/role-options";
import type { PageOf } from "@/components/shell/page-props";
import { ConnectionCard } from "@/components/sso/connection-card";
import { DirectoryCard } from "@/components/sso/directory-card";
import { DomainsCard } from "@/components/sso/domains-card";
import { RulesCard } from "@/components/sso/rules-card";
import { TestCard } from "@/components/sso/test-card";
import { Alert } from "@/components/ui/alert";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { describeRoles } from "@/lib/access/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { upgradePath } from "@/lib/security/origin";
import { withNext } from "@/lib/security/redirect";
import { settingsPath } from "@/lib/sso/provider";
import { getSettings } from "@/lib/sso/queries";

export const generateMetadata = pageTitle("Single sign-on");

export default async function SsoSettingsPage(props: PageOf<"workspace">) {
  const {
    viewer,
    workspace,
    data: [settings, described],
  } = await requireWorkspace((await props.params).workspace, "sso:manage", (scope) =>
    Promise.all([getSettings(scope), describeRoles(scope)]),
  );
  const t = await getT();
  const { id } = workspace;
  if (workspace.personal)
    return (
      <PageHeader title={t("Single sign-on")} text={t("It is for teams. A personal workspace is yours alone.")}>
        <ButtonLink href="/w/new">{t("New team")}</ButtonLink>
      </PageHeader>
    );
  const { connection, isUnlocked, domains } = settings;
  const roles = roleOptions(
    described.roles.filter((role) => role.id !== "owner"),
    t,
  );
  return (
    <>
      <PageHeader
        title={t("Single sign-on")}
        text={t("People sign in through your own identity provider, by SAML or OpenID Connect.")}
      >
        {!workspace.confirmed && (
          // Asked first, so that nothing typed is lost on the way.
          <ButtonLink variant="secondary" href={withNext("/confirm", settingsPath(id))}>
            {t("Confirm it is you to make changes")}
          </ButtonLink>
        )}
      </PageHeader>
      {!isUnlocked && (
        <Alert tone="warning">
          {t("This team's plan does not include single sign-on.")}{" "}
          {connection && t("What is set up goes on working.") + " "}
          <Link href={upgradePath(id) || "/"} className="font-medium underline">
            {t("See the plans")}
          </Link>
        </Alert>
      )}
      {(isUnlocked || domains.length > 0 || connection) && (
        <>
          <DomainsCard workspace={id} domains={domains} />
          <ConnectionCard workspace={id} connection={connection} />
          {connection && <TestCard workspace={id} connection={connection} />}
          {connection && (
            <RulesCard
              email={viewer.email}
              workspace={workspace}
              settings={settings}
              roles={roles}
              connection={connection}
            />
          )}
          <DirectoryCard workspace={id} settings={settings} roles={roles} />
        </>
      )}
    </>
  );
}
