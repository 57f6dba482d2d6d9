import { KeyRow } from "@/components/api/key-row";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Dialog } from "@/components/ui/dialog";
import { Card, PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Rows } from "@/components/ui/rows";
import { listKeys } from "@/lib/api/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, pageTitle } from "@/lib/i18n/server";
import { allowApps } from "@/lib/mcp/actions";
import { MCP_PATH } from "@/lib/mcp/discovery";
import { appUrl } from "@/lib/security/origin";

export const generateMetadata = pageTitle("Connected apps");

const TURN_OFF = {
  trigger: msg("Turn apps off"),
  title: msg("Turn apps off for this workspace?"),
  text: msg(
    "Every connected app stops at once, and nobody can connect another. API keys stop working for assistants too, and go on working with the REST API.",
  ),
  submit: msg("Turn them off"),
};
const TURN_ON = {
  trigger: msg("Turn apps on"),
  title: msg("Turn apps on for this workspace?"),
  text: msg("Members can connect apps, and those that are listed here work again. Revoke first any that should not."),
  submit: msg("Turn them on"),
};

export default async function ConnectedAppsPage(props: PageOf<"workspace">) {
  const { cursor } = await queryOf(props);
  const { workspace, data: apps } = await requireWorkspace((await props.params).workspace, "workspace:read", (scope) =>
    listKeys(scope, cursor, "apps"),
  );
  const t = await getT();
  const [isOff, isAdmin] = [!workspace.allowsApps, workspace.permissions.includes("api_keys:manage")];
  return (
    <>
      <PageHeader
        title={t("Connected apps")}
        text={t("An AI assistant acts as whoever connects it, within the scopes that they choose.")}
      >
        {isAdmin && (
          <Dialog
            key={`${isOff}`}
            action={allowApps}
            hidden={{ workspace: workspace.id, enabled: `${isOff}` }}
            destructive={!isOff}
            {...t.each(isOff ? TURN_ON : TURN_OFF)}
          />
        )}
      </PageHeader>
      {isOff ? (
        <Card
          title={t("Apps are turned off")}
          text={t("None can reach this workspace until an admin turns them on.")}
        />
      ) : (
        <Card
          title={t("Connect an assistant")}
          text={t("Add this address to it as an MCP server. It then brings you here to choose what it may do.")}
        >
          <code translate="no" className="rounded-lg border bg-subtle p-3 select-all wrap-anywhere">
            {appUrl(MCP_PATH)}
          </code>
        </Card>
      )}
      <Rows label={t("Apps")} empty={isAdmin ? t("Nobody has connected an app.") : t("You have connected no app.")}>
        {apps.rows.map((app) => (
          <KeyRow key={app.id} apiKey={app} owner={app.maker.user.name} workspace={workspace} />
        ))}
      </Rows>
      <Pager query={{ cursor }} next={apps.next} />
    </>
  );
}
