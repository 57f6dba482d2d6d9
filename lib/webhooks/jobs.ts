import type { Task } from "graphile-worker";
import { Webhook } from "standardwebhooks";
import { z } from "zod";
import { config } from "../config";
import { AppError } from "../errors";
import { duration } from "../format";
import { msg } from "../i18n/marks.mjs";
import { composers } from "../mail/task";
import { decrypt } from "../security/encryption";
import { appUrl } from "../security/origin";
import { postOutside } from "../security/outbound";

interface Delivery {
  id: string;
  webhook_id: string;
  event: string;
  data: object;
  attempts: number;
  created_at: Date;
  url: string;
  is_open: boolean;
  secrets: string[];
}

const FIND = `
  select d.*, h.url, h.is_enabled and w.suspended_at is null as is_open,
    array(select secret from private.webhook_secrets where webhook_id = h.id and expires_at > now()) as secrets
  from public.webhook_deliveries d join public.webhooks h on h.id = d.webhook_id join public.workspaces w on w.id = d.workspace_id
  where d.id = $1 and d.state = 'pending'`;

const RECORD = `
  with tried as (update public.webhook_deliveries d set state = $2, result = $3, attempts = attempts + 1 where id = $1 returning d, webhook_id),
    noted as (update public.webhooks set last_success_at = now() where $2 = 'delivered' and id = (select webhook_id from tried))
  select private.queue_delivery(d, now() + make_interval(secs => $4)) from tried where $2 = 'pending'`;

const SWITCH_OFF = `
  with off as (
    update public.webhooks set is_enabled = false
    where id = $1 and is_enabled and ($2 or coalesce(last_success_at, '-infinity') < now() - interval '1 day') returning workspace_id
  )
  select private.queue_mail('webhook_off', u.email, jsonb_build_object('workspace', workspace_id, 'gone', case when $2 then 'yes' end))
  from off join private.member_permissions m using (workspace_id) join public.users u on u.id = m.user_id
  where m.permission = 'webhooks:manage'`;

// So that endpoints which hang, however many, cannot keep the workers from those that answer.
const TO_THE_BACK = `
  select from graphile_worker.reschedule_jobs(
    array(select id from graphile_worker.jobs where queue_name = 'webhooks:' || $1 and priority < 10), priority => 10)`;

const TIMED_OUT = msg("Timed out");

interface Outcome {
  result: string;
  status?: number;
  /** How long the receiver asked us to wait. */
  askedSeconds?: number;
}

/** Retry-After is seconds or a date. A day is the most that we grant. */
function secondsIn(retryAfter = "") {
  const seconds = /^\d+$/.test(retryAfter) ? Number(retryAfter) : (Date.parse(retryAfter) - Date.now()) / 1000;
  return Math.min(86_400, seconds || 0);
}

/** Sends one try, signed as the Standard Webhooks specification has it, under each secret that is still good. */
async function send({ id, webhook_id, url, event, data, created_at, secrets }: Delivery): Promise<Outcome> {
  const [body, now] = [JSON.stringify({ type: event, timestamp: created_at, data }), new Date()];
  const signatures = secrets.map((secret) =>
    new Webhook(decrypt(secret, "private.webhook_secrets.secret", webhook_id)).sign(id, now, body),
  );
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": `${Math.floor(now.getTime() / 1000)}`,
    "webhook-signature": signatures.join(" "),
  };
  let retryAfter: string | undefined;
  return postOutside(url, {
    headers,
    body,
    timeoutMs: config.webhooks.timeoutMs,
    onHeaders: (got) => (retryAfter = got["retry-after"]),
  }).then(
    (status) => ({ status, result: `HTTP ${status}`, askedSeconds: secondsIn(retryAfter) }),
    (error) => ({
      result:
        error instanceof AppError
          ? error.message
          : /Abort|Timeout/.test(error.name)
            ? TIMED_OUT
            : msg("No connection ({code})", { code: error.code }),
    }),
  );
}

/** A receiver's failure is not the job's, so this schedules its own retry and stays off the admins' list of failed jobs. */
export const deliverWebhook: Task = async (payload, { query }) => {
  const [delivery] = (await query<Delivery>(FIND, [z.object({ id: z.guid() }).parse(payload).id])).rows;
  if (!delivery) return;
  const off: Outcome = { result: msg("The endpoint is switched off") };
  const { result, status = 0, askedSeconds = 0 } = delivery.is_open ? await send(delivery) : off;
  const isGone = status === 410;
  const planned = delivery.is_open && !isGone ? config.webhooks.retrySeconds[delivery.attempts] : undefined;
  const wait = planned && Math.max(planned, askedSeconds);
  const state = status >= 200 && status < 300 ? "delivered" : wait ? "pending" : "failed";
  if (state === "failed" && delivery.is_open) await query(SWITCH_OFF, [delivery.webhook_id, isGone]);
  await query(RECORD, [delivery.id, state, result, wait]);
  if (result === TIMED_OUT) await query(TO_THE_BACK, [delivery.webhook_id]);
};

export const pruneWebhooks: Task = async (_payload, { query }) => {
  await query("delete from public.webhook_deliveries where created_at < now() - make_interval(secs => $1)", [
    config.webhooks.logSeconds,
  ]);
  await query("delete from private.webhook_secrets where expires_at < now()");
};

export const webhookMails = composers({
  webhooks_left: ({ data, t }) => ({
    subject: t("A former admin's webhook still delivers"),
    paragraphs: [
      t(
        "Someone who added a webhook endpoint has left your team, or is no longer an admin. Check that it should go on getting your events.",
      ),
    ],
    button: { label: t("See the endpoints"), url: appUrl(`/w/${data.workspace}/settings/webhooks`) },
  }),

  webhook_off: ({ data, t }) => ({
    subject: t("A webhook endpoint was switched off"),
    paragraphs: [
      `${t(data.gone ? "It answered 410 Gone." : "It has failed for a whole day.")} ${t("Once it is fixed, switch it on again and resend what it missed. Its events are kept for {duration}, also while it is off.", { duration: duration(config.webhooks.logSeconds) })}`,
    ],
    button: { label: t("See the deliveries"), url: appUrl(`/w/${data.workspace}/settings/webhooks`) },
  }),
});
