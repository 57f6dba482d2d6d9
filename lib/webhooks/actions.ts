"use server";

import { randomUUID } from "node:crypto";
import { refresh } from "next/cache";
import { config } from "../config";
import { unwrap } from "../db/result";
import { notFoundError } from "../errors";
import { idInput } from "../fields";
import { duration } from "../format";
import { action } from "../guard/action";
import { msg } from "../i18n/marks.mjs";
import { checkUrl } from "../security/outbound";
import { newSecret } from "./queries";
import { switchSchema, webhookSchema } from "./schema";

const access = "webhooks:manage";

export const createWebhook = action(
  { access, recentAuth: true, input: webhookSchema },
  async ({ db, workspaceId }, { url, events }) => {
    checkUrl(url);
    const { secret, stored } = newSecret(randomUUID());
    await unwrap(
      db.rpc("create_webhook", {
        ...stored,
        p_workspace_id: workspaceId,
        p_url: url,
        p_events: events,
        p_max: config.webhooks.maxEndpoints,
      }),
    );
    refresh();
    return { message: msg("The endpoint is added. Verify its deliveries with this signing secret."), reveal: [secret] };
  },
);

export const rollWebhookSecret = action(
  { access, recentAuth: true, limit: "webhookTests", input: idInput },
  async ({ db }, { id }) => {
    const { secret, stored } = newSecret(id);
    await unwrap(db.rpc("roll_webhook_secret", { ...stored, p_overlap_seconds: config.api.rollOverlapSeconds }));
    return {
      message: msg("Deliveries carry both signatures for {duration}.", {
        duration: duration(config.api.rollOverlapSeconds),
      }),
      reveal: [secret],
    };
  },
);

export const switchWebhook = action({ access, input: switchSchema }, async ({ db, workspaceId }, { id, enabled }) => {
  const target = { id, workspace_id: workspaceId };
  if (!(await unwrap(db.from("webhooks").update({ is_enabled: enabled }).match(target).select("id"))).length)
    throw notFoundError("endpoint");
  refresh();
});

export const deleteWebhook = action({ access, input: idInput }, async ({ db, workspaceId }, { id }) => {
  await unwrap(db.from("webhooks").delete().match({ id, workspace_id: workspaceId }));
  refresh();
});

export const testWebhook = action({ access, limit: "webhookTests", input: idInput }, async ({ db }, { id }) => {
  await unwrap(db.rpc("test_webhook", { p_id: id }));
  refresh();
});

export const resendDelivery = action({ access, limit: "webhookTests", input: idInput }, async ({ db }, { id }) => {
  await unwrap(db.rpc("resend_delivery", { p_id: id }));
  refresh();
});
