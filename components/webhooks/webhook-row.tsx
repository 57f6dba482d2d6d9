import { Dialog } from "@/components/ui/dialog";
import { ActionButton } from "@/components/ui/form";
import { Row } from "@/components/ui/rows";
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
  const hidden = { workspace, id };
  const text = (
    <>
      {(maker || !hidesPeople) && (
        <span className={`block ${maker && !maker.hasLeft ? "" : "text-warning"}`}>
          {maker
            ? `Added by ${maker.email}${maker.hasLeft ? ", who has left" : ""}`
            : "Added by someone who is no longer known"}
        </span>
      )}
      {events.filter((event) => EVENTS.includes(event)).join(", ")}
    </>
  );
  return (
    <Row title={url} badge={!is_enabled && "Off"} text={text}>
      {is_enabled && (
        <ActionButton action={testWebhook} hidden={hidden}>
          Send a test
        </ActionButton>
      )}
      <ActionButton action={switchWebhook} hidden={{ ...hidden, enabled: `${!is_enabled}` }}>
        Switch {is_enabled ? "off" : "on"}
      </ActionButton>
      <Dialog
        action={rollWebhookSecret}
        hidden={hidden}
        trigger="New secret"
        title="Replace the signing secret?"
        text="The old one keeps signing for a while, so you have time to switch."
        submit="Replace secret"
      />
      <Dialog
        action={deleteWebhook}
        hidden={hidden}
        trigger="Delete"
        title="Delete this endpoint?"
        text="Its deliveries go with it."
        submit="Delete endpoint"
        destructive
      />
    </Row>
  );
}
