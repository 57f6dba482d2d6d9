import { authMails, pruneAuth } from "../auth/jobs";
import { keepRunning } from "../jobs/runner";
import { mailTask } from "../mail/task";

const tasks = {
  send_mail: mailTask(authMails),
  prune_auth: pruneAuth,
};

const crontab = "7 * * * * prune_auth";

export const startWorker = () => keepRunning(tasks, crontab);
