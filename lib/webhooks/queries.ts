import { randomBytes } from "node:crypto";
import { page } from "../db/paging";
import { unwrap } from "../db/result";
import type { Scope } from "../guard/scope";
import { encrypt } from "../security/encryption";
import { addressBook } from "../workspaces/people";

export type Webhook = Awaited<ReturnType<typeof listWebhooks>>[number];

export async function listWebhooks(scope: Scope) {
  const webhooks = await unwrap(
    scope.db
      .from("webhooks")
      .select("id, url, events, is_enabled, maker_id")
      .eq("workspace_id", scope.workspaceId)
      .order("created_at"),
  );
  const people = await addressBook(
    scope,
    webhooks.map(({ maker_id }) => maker_id),
  );
  return webhooks.map((webhook) => ({ ...webhook, maker: people.get(webhook.maker_id) }));
}

export const listDeliveries = ({ db, workspaceId }: Scope, cursor?: string) =>
  page(
    db
      .from("webhook_deliveries")
      .select("id, event, state, attempts, result, created_at, webhook:webhooks(url)")
      .eq("workspace_id", workspaceId),
    { by: ["created_at", "id"], cursor },
  );

export function newSecret(webhookId: string) {
  const secret = `whsec_${randomBytes(32).toString("base64")}`;
  return {
    secret,
    stored: { p_id: webhookId, p_secret: encrypt(secret, "private.webhook_secrets.secret", webhookId) },
  };
}
