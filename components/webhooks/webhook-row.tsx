import { Dialog } from "@/components/ui/dialog";
import { ActionButton } from "@/components/ui/form";
import { Row } from "@/components/ui/rows";
import { useT } from "@/lib/i18n/use-t";
import { deleteWebhook, rollWebhookSecret, switchWebhook, testWebhook } from "@/lib/webhooks/actions";
import type { Webhook } from "@/lib/webhooks/queries";
import { EVENTS } from "@/lib/webhooks/schema";

export function WebhookRow({
  workspace,
  webhook: { id, url, events, is_enabled, maker },
  hidesPeople,
}: {
  workspace: string;
  webhook: Webhook;
  /** For a reader who may not see who the members are. */
  hidesPeople?: boolean;
}) {
  const t = useT();
  const hidden = { workspace, id };
  const text = (
    <>
      {(maker || !hidesPeople) && (
        <span className={`block ${maker && !maker.hasLeft ? "" : "text-warning"}`}>
          {maker
            ? t(maker.hasLeft ? "Added by {email}, who has left" : "Added by {email}", { email: maker.email })
            : t("Added by someone who is no longer known")}
        </span>
      )}
      {events.filter((event) => EVENTS.includes(event)).join(", ")}
    </>
  );
  return (
    <Row title={url} badge={!is_enabled && t("Off")} text={text}>
      {is_enabled && (
        <ActionButton action={testWebhook} hidden={hidden}>
          {t("Send a test")}
        </ActionButton>
      )}
      <ActionButton action={switchWebhook} hidden={{ ...hidden, enabled: `${!is_enabled}` }}>
        {t(is_enabled ? "Switch off" : "Switch on")}
      </ActionButton>
      <Dialog
        action={rollWebhookSecret}
        hidden={hidden}
        trigger={t("New secret")}
        title={t("Replace the signing secret?")}
        text={t("The old one keeps signing for a while, so you have time to switch.")}
        submit={t("Replace secret")}
      />
      <Dialog
        action={deleteWebhook}
        hidden={hidden}
        trigger={t("Delete")}
        title={t("Delete this endpoint?")}
        text={t("Its deliveries go with it.")}
        submit={t("Delete endpoint")}
        destructive
      />
    </Row>
  );
}
