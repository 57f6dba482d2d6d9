import { pruneAuth } from "../auth/jobs";
import { authMails } from "../auth/mails";
import { noticeMails } from "../auth/notices";
import { keepRunning } from "../jobs/runner";
import { mailTask } from "../mail/task";

const tasks = {
  send_mail: mailTask({ ...authMails, ...noticeMails }),
  prune_auth: pruneAuth,
};

const crontab = "7 * * * * prune_auth";

export const startWorker = () => keepRunning(tasks, crontab);
