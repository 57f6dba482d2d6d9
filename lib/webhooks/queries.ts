import { randomBytes } from "node:crypto";
import { page } from "../db/paging";
import { unwrap } from "../db/result";
import type { Scope } from "../guard/scope";
import { encrypt } from "../security/encryption";

export type Webhook = Awaited<ReturnType<typeof listWebhooks>>[number];

export const listWebhooks = ({ db, workspaceId }: Scope) =>
  unwrap(db.from("webhooks").select("id, url, events, is_enabled").eq("workspace_id", workspaceId).order("created_at"));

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
