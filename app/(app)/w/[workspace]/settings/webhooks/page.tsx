import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { Checkboxes, Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { Card, PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Facts, Row, Rows } from "@/components/ui/rows";
import { WebhookRow } from "@/components/webhooks/webhook-row";
import { When } from "@/components/ui/time";
import { unreadableSubjects } from "@/lib/access/queries";
import { requireWorkspace } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, pageTitle } from "@/lib/i18n/server";
import { createWebhook, resendDelivery } from "@/lib/webhooks/actions";
import { listDeliveries, listWebhooks } from "@/lib/webhooks/queries";
import { EVENTS } from "@/lib/webhooks/schema";

export const generateMetadata = pageTitle("Webhooks");

const STATES: Record<string, string> = { pending: msg("pending"), delivered: msg("delivered"), failed: msg("failed") };

export default async function WebhooksPage(props: PageOf<"workspace">) {
  const { cursor } = await queryOf(props);
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "webhooks:manage", (scope) =>
    Promise.all([listWebhooks(scope), listDeliveries(scope, cursor), unreadableSubjects(scope)]),
  );
  const t = await getT();
  const [webhooks, deliveries, unreadable] = data;
  const events = EVENTS.filter((event) => !unreadable.includes(event.split(".")[0]!));
  return (
    <>
      <PageHeader
        title={t("Webhooks")}
        text={t("We send a signed message to your server when something happens here.")}
      />
      {!events.length && <Alert tone="warning">{t("Your role reads nothing that an endpoint could be sent.")}</Alert>}
      {events.length > 0 && (
        <Card title={t("New endpoint")}>
          <Form action={createWebhook} hidden={{ workspace: workspace.id }} resets>
            <Field name="url" label={t("URL")} type="url" placeholder="https://example.com/hooks" />
            <Checkboxes name="events" label={t("Events")} options={events} ticked={events} />
            <Submit className="self-start">{t("Add endpoint")}</Submit>
          </Form>
        </Card>
      )}
      <Rows label={t("Endpoints")}>
        {webhooks.map((webhook) => (
          <WebhookRow
            key={webhook.id}
            workspace={workspace.id}
            webhook={webhook}
            hidesPeople={!workspace.permissions.includes("members:list")}
          />
        ))}
      </Rows>
      <h2 className="text-base font-semibold">{t("Deliveries")}</h2>
      <Rows label={t("Deliveries")} empty={t("Nothing has been sent yet.")}>
        {deliveries.rows.map(({ id, event, state, attempts, result, created_at, webhook }) => (
          <Row
            key={id}
            title={event}
            badge={t(STATES[state] ?? state)}
            text={
              <Facts
                of={[
                  webhook.url,
                  result && t.restate(result),
                  t("{count, plural, one {# attempt} other {# attempts}}", { count: attempts }),
                  <When key="when" at={created_at} />,
                ]}
              />
            }
          >
            <ActionButton action={resendDelivery} hidden={{ workspace: workspace.id, id }}>
              {t("Resend")}
            </ActionButton>
          </Row>
        ))}
      </Rows>
      <Pager query={{ cursor }} next={deliveries.next} />
      {deliveries.rows.some(({ attempts }) => !attempts) && <KeepFresh />}
    </>
  );
}
