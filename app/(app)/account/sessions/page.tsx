import { KeyRow } from "@/components/api/key-row";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Dialog } from "@/components/ui/dialog";
import { ActionButton } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { endOtherSessions } from "@/lib/account/actions";
import { listSessions } from "@/lib/account/queries";
import { type ApiKey, listOwnGrants, listOwnKeys } from "@/lib/api/queries";
import { config } from "@/lib/config";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Sessions" };

export default async function SessionsPage(props: PageOf) {
  const { cursor } = await queryOf(props);
  const { viewer, data } = await requireUser((scope) =>
    Promise.all([listSessions(scope), listOwnGrants(scope), listOwnKeys(scope, cursor)]),
  );
  const [sessions, grants, keys] = data;
  const apps = grants.filter(({ client_host }) => client_host);
  const devices = grants.filter(({ client_host }) => !client_host);
  function rowOf(key: ApiKey) {
    const workspace = viewer.workspaces.find(({ id }) => id === key.workspace_id);
    return <KeyRow key={key.id} apiKey={key} owner={workspace?.name} workspace={workspace} />;
  }
  return (
    <>
      <PageHeader
        title="Sessions"
        text={`Where you are signed in. Past ${config.session.max}, the least used one ends.`}
      >
        {sessions.length > 1 && (
          <Dialog
            action={endOtherSessions}
            trigger="End all others"
            title="End every other session?"
            text="You stay signed in here."
            submit="End them"
            destructive
          />
        )}
      </PageHeader>
      <Rows label="Sessions">
        {sessions.map(({ id, device, address, last_seen_at }) => (
          <Row
            key={id}
            title={device}
            badge={id === viewer.sessionId && "This device"}
            text={
              <>
                {address ?? "Unknown address"} · last seen <When at={last_seen_at} />
              </>
            }
          >
            {id !== viewer.sessionId && (
              <ActionButton action={endOtherSessions} hidden={{ id }}>
                End
              </ActionButton>
            )}
          </Row>
        ))}
      </Rows>
      {apps.length > 0 && <h2 className="text-base font-semibold">Connected apps</h2>}
      <Rows label="Connected apps">{apps.map(rowOf)}</Rows>
      <h2 className="text-base font-semibold">Devices and command-line tools</h2>
      <Rows label="Devices" empty="No device has been given access.">
        {devices.map(rowOf)}
      </Rows>
      <h2 className="text-base font-semibold">API keys</h2>
      <Rows label="API keys" empty="You have no API key in any workspace.">
        {keys.rows.map(rowOf)}
      </Rows>
      <Pager query={{ cursor }} next={keys.next} />
    </>
  );
}
