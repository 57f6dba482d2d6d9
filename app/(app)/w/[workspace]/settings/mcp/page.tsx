import { KeyRow } from "@/components/api/key-row";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Dialog } from "@/components/ui/dialog";
import { Card, PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Rows } from "@/components/ui/rows";
import { listKeys } from "@/lib/api/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { allowApps } from "@/lib/mcp/actions";
import { MCP_PATH } from "@/lib/mcp/discovery";
import { appUrl } from "@/lib/security/origin";

export const metadata = { title: "Connected apps" };

const TURN_OFF = {
  trigger: "Turn apps off",
  title: "Turn apps off for this workspace?",
  text: "Every connected app stops at once, and nobody can connect another. API keys stop working for assistants too, and go on working with the REST API.",
  submit: "Turn them off",
  destructive: true,
};
const TURN_ON = {
  trigger: "Turn apps on",
  title: "Turn apps on for this workspace?",
  text: "Members can connect apps, and those that are listed here work again. Revoke first any that should not.",
  submit: "Turn them on",
};

export default async function ConnectedAppsPage(props: PageOf<"workspace">) {
  const { cursor } = await queryOf(props);
  const { workspace, data: apps } = await requireWorkspace((await props.params).workspace, "workspace:read", (scope) =>
    listKeys(scope, cursor, "apps"),
  );
  const [isOff, isAdmin] = [!workspace.allowsApps, workspace.permissions.includes("api_keys:manage")];
  return (
    <>
      <PageHeader
        title={metadata.title}
        text="An AI assistant acts as whoever connects it, within the scopes that they choose."
      >
        {isAdmin && (
          <Dialog
            key={`${isOff}`}
            action={allowApps}
            hidden={{ workspace: workspace.id, enabled: `${isOff}` }}
            {...(isOff ? TURN_ON : TURN_OFF)}
          />
        )}
      </PageHeader>
      {isOff ? (
        <Card title="Apps are turned off" text="None can reach this workspace until an admin turns them on." />
      ) : (
        <Card
          title="Connect an assistant"
          text="Add this address to it as an MCP server. It then brings you here to choose what it may do."
        >
          <code translate="no" className="rounded-lg border bg-subtle p-3 select-all wrap-anywhere">
            {appUrl(MCP_PATH)}
          </code>
        </Card>
      )}
      <Rows label="Apps" empty={isAdmin ? "Nobody has connected an app." : "You have connected no app."}>
        {apps.rows.map((app) => (
          <KeyRow key={app.id} apiKey={app} owner={app.maker.user.name} workspace={workspace} />
        ))}
      </Rows>
      <Pager query={{ cursor }} next={apps.next} />
    </>
  );
}
