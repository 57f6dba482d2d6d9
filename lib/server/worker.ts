import { adminMails, alertBursts } from "../admin/jobs";
import { pruneAudit } from "../audit/jobs";
import { pruneAuth } from "../auth/jobs";
import { authMails } from "../auth/mails";
import { noticeMails } from "../auth/notices";
import { reconcileBilling, syncCustomer } from "../billing/jobs";
import { removeOrphans } from "../files/jobs";
import { importPosts } from "../imports/jobs";
import { keepRunning } from "../jobs/runner";
import { mailTask } from "../mail/task";
import { purgeTrash } from "../posts/jobs";
import { deliverWebhook, pruneWebhooks, webhookMails } from "../webhooks/jobs";
import { invitationMails } from "../workspaces/jobs";

const tasks = {
  send_mail: mailTask({ ...authMails, ...noticeMails, ...invitationMails, ...adminMails, ...webhookMails }),
  prune_auth: pruneAuth,
  prune_audit: pruneAudit,
  purge_trash: purgeTrash,
  remove_orphans: removeOrphans,
  import_posts: importPosts,
  prune_webhooks: pruneWebhooks,
  reconcile_billing: reconcileBilling,
  alert_bursts: alertBursts,
};

const crontab = `
* * * * * alert_bursts
7 * * * * prune_auth
17 * * * * prune_audit ?fill=1h
27 * * * * purge_trash ?fill=1h
37 * * * * remove_orphans ?fill=1h
47 * * * * prune_webhooks ?fill=1h
57 3 * * * reconcile_billing ?fill=1d`;

/** Deliveries and Stripe jobs wait on other people's servers, so they have workers of their own and cannot hold up the mail. */
export const POOLS = [
  { taskList: tasks, crontab, concurrency: 4 },
  { taskList: { deliver_webhook: deliverWebhook, sync_customer: syncCustomer }, crontab: "", concurrency: 16 },
];

export function startWorker() {
  const running = POOLS.map(keepRunning);
  return () => Promise.all(running.map((stop) => stop()));
}
