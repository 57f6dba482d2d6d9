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
import { describeDevice } from "@/lib/auth/events";
import { config } from "@/lib/config";
import { requireUser } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Sessions");

export default async function SessionsPage(props: PageOf) {
  const { cursor } = await queryOf(props);
  const { viewer, data } = await requireUser((scope) =>
    Promise.all([listSessions(scope), listOwnGrants(scope), listOwnKeys(scope, cursor)]),
  );
  const t = await getT();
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
        title={t("Sessions")}
        text={t("Where you are signed in. Past {max}, the least used one ends.", { max: config.session.max })}
      >
        {sessions.length > 1 && (
          <Dialog
            action={endOtherSessions}
            trigger={t("End all others")}
            title={t("End every other session?")}
            text={t("You stay signed in here.")}
            submit={t("End them")}
            destructive
          />
        )}
      </PageHeader>
      <Rows label={t("Sessions")}>
        {sessions.map(({ id, device, address, last_seen_at }) => (
          <Row
            key={id}
            title={describeDevice(device, t)}
            badge={id === viewer.sessionId && t("This device")}
            text={
              <>
                {address ?? t("Unknown address")} · {t.rich("last seen {when}", { when: <When at={last_seen_at} /> })}
              </>
            }
          >
            {id !== viewer.sessionId && (
              <ActionButton action={endOtherSessions} hidden={{ id }}>
                {t("End")}
              </ActionButton>
            )}
          </Row>
        ))}
      </Rows>
      {apps.length > 0 && <h2 className="text-base font-semibold">{t("Connected apps")}</h2>}
      <Rows label={t("Connected apps")}>{apps.map(rowOf)}</Rows>
      <h2 className="text-base font-semibold">{t("Devices and command-line tools")}</h2>
      <Rows label={t("Devices")} empty={t("No device has been given access.")}>
        {devices.map(rowOf)}
      </Rows>
      <h2 className="text-base font-semibold">{t("API keys")}</h2>
      <Rows label={t("API keys")} empty={t("You have no API key in any workspace.")}>
        {keys.rows.map(rowOf)}
      </Rows>
      <Pager query={{ cursor }} next={keys.next} />
    </>
  );
}
