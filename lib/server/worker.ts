import type { Task } from "graphile-worker";
import { adminMails, alertBursts } from "../admin/jobs";
import { pruneAudit } from "../audit/jobs";
import { pruneAuth } from "../auth/jobs";
import { authMails } from "../auth/mails";
import { noticeMails } from "../auth/notices";
import { recoveryMails } from "../auth/recovery-mails";
import { reconcileBilling, syncCustomer } from "../billing/jobs";
import { isBillingOn } from "../billing/stripe";
import { removeOrphans } from "../files/jobs";
import { importPosts } from "../imports/jobs";
import { type JobPool, keepRunning, runDueJobs } from "../jobs/runner";
import { mailTask } from "../mail/task";
import { purgeTrash } from "../posts/jobs";
import { deliverWebhook, pruneWebhooks, webhookMails } from "../webhooks/jobs";
import { invitationMails } from "../workspaces/jobs";

const tasks = {
  send_mail: mailTask({
    ...authMails,
    ...noticeMails,
    ...recoveryMails,
    ...invitationMails,
    ...adminMails,
    ...webhookMails,
  }),
  prune_auth: pruneAuth,
  prune_audit: pruneAudit,
  purge_trash: purgeTrash,
  remove_orphans: removeOrphans,
  import_posts: importPosts,
  prune_webhooks: pruneWebhooks,
  reconcile_billing: reconcileBilling,
  alert_bursts: alertBursts,
};

const HOUR = 3600;
const EVERY_SECONDS = {
  alert_bursts: 30,
  prune_auth: HOUR,
  prune_audit: HOUR,
  prune_webhooks: HOUR,
  purge_trash: HOUR,
  remove_orphans: HOUR,
  reconcile_billing: 24 * HOUR,
};

/** Runs each minute, from the worker's own clock or from /api/cron, and queues whatever is due. */
const tick: Task = async (_payload, { query }) => {
  await query(
    `select graphile_worker.add_job(key, job_key => key)
     from jsonb_each_text($1), public.count_hit('schedule:' || key, value::integer) where hits = 1`,
    [EVERY_SECONDS],
  );
};

/** Deliveries and Stripe jobs wait on other people's servers, so they have workers of their own and cannot hold up the mail. */
const pools = (): JobPool[] => [
  { taskList: { ...tasks, tick }, crontab: "* * * * * tick", concurrency: 4 },
  { taskList: { deliver_webhook: deliverWebhook }, crontab: "", concurrency: 16 },
  ...(isBillingOn() ? [{ taskList: { sync_customer: syncCustomer }, crontab: "", concurrency: 2 }] : []),
];

export function startWorker() {
  const running = pools().map(keepRunning);
  return () => Promise.all(running.map((stop) => stop()));
}

/** For hosts with no process that lives on. */
export const workOnce = () => Promise.all(pools().map(runDueJobs));
