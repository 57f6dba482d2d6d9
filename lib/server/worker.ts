import type { Task } from "graphile-worker";
import { adminMails, alertBursts } from "../admin/jobs";
import { pruneAudit } from "../audit/jobs";
import { pruneAuth } from "../auth/jobs";
import { noteKeys } from "../security/key-age";
import { authMails } from "../auth/links/mails";
import { noticeMails } from "../auth/notices";
import { recoveryMails } from "../auth/recovery/mails";
import { CORE, type Declared, joinDeclared } from "../declared";
import type { Feature, Schedule, Work } from "../feature";
import { removeOrphans } from "../files/jobs";
import { inEveryWorkspace, inWorkspace } from "../jobs/in-workspace";
import { type JobPool, keepRunning, runDueJobs } from "../jobs/runner";
import { pruneQueues } from "../jobs/state";
import { mailTask } from "../mail/task";
import { pruneRowImports, rowImportTask } from "../resource/import/jobs";
import { deliverWebhook, pruneWebhooks, webhookMails } from "../webhooks/jobs";
import { eraseDeletedOwner, eraseDeletedRow, finishMemberRemoval } from "../workspaces/erasure";
import { invitationMails } from "../workspaces/jobs";
import { featureWork } from "./work";

// The core's jobs and mails, which run across all tenants. A feature declares its own in its feature.ts.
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
  remove_orphans: removeOrphans,
  prune_queues: pruneQueues,
  prune_webhooks: pruneWebhooks,
  prune_row_imports: pruneRowImports,
  alert_bursts: alertBursts,
  note_key_ages: noteKeys,
};

const HOUR = 3600;
const EVERY_SECONDS = {
  alert_bursts: 30,
  note_key_ages: HOUR,
  prune_auth: HOUR,
  prune_audit: HOUR,
  prune_queues: HOUR,
  prune_webhooks: HOUR,
  prune_row_imports: HOUR,
  remove_orphans: HOUR,
};

/** Runs each minute, from the worker's own clock or from /api/cron, and queues whatever is due. */
const tick =
  (schedules: Record<string, Schedule>): Task =>
  async (_payload, { query }) => {
    const every: Record<string, number> = { ...EVERY_SECONDS };
    for (const [name, schedule] of Object.entries(schedules))
      if ("everySeconds" in schedule) every[name] = schedule.everySeconds;
    await query(
      `select graphile_worker.add_job(key, job_key => key)
       from jsonb_each_text($1), public.count_hit('schedule:' || key, value::integer) where hits = 1`,
      [every],
    );
    for (const [name, schedule] of Object.entries(schedules))
      if ("dailyAt" in schedule)
        await query("select private.queue_daily($1, $2, $3)", [name, schedule.dailyAt, schedule.zone ?? "UTC"]);
  };

const JOB_LISTS = ["jobs", "jobsAcrossAllTenants", "slowJobsAcrossAllTenants"] as const;

/**
 * Every job and mail, by the workers that run them. Throws if a name is declared twice, or a schedule has no job.
 * Deliveries, imports and slow jobs can take long, so they have workers of their own and cannot hold up the mail.
 */
export async function jobPools(features?: readonly Feature[]): Promise<JobPool[]> {
  const work = await featureWork(features);
  const declared = <Value>(pick: (each: Work) => Record<string, Value> | undefined) =>
    work.map((each): Declared<Value> => [each.owner, pick(each)]);
  const all = <Value>(kind: string, pick: (each: Work) => Record<string, Value> | undefined) =>
    joinDeclared(kind, declared(pick));

  const [scoped, schedules] = [all("job", (each) => each.jobs), all("schedule", (each) => each.schedules)];
  const mails = joinDeclared("mail", [[CORE, tasks.send_mail.composers], ...declared((each) => each.mails)]);
  const quick = { ...tasks, send_mail: mailTask(mails), in_workspace: inWorkspace(scoped), tick: tick(schedules) };
  const slow = {
    deliver_webhook: deliverWebhook,
    erase_deleted_owner: eraseDeletedOwner,
    erase_deleted_row: eraseDeletedRow,
    finish_member_removal: finishMemberRemoval,
    row_import: rowImportTask(all("import", (each) => each.imports)),
  };
  // All jobs share one queue, so a name is taken whichever list has it.
  const jobs = joinDeclared<unknown>("job", [
    [CORE, { ...quick, ...slow }],
    ...JOB_LISTS.flatMap((list) => declared<unknown>((each) => each[list])),
  ]);
  const unknown = Object.keys(schedules).find((name) => !Object.hasOwn(jobs, name));
  if (unknown) throw new Error(`There is a schedule for "${unknown}", and no job of that name.`);

  const fanOuts = Object.fromEntries(Object.keys(scoped).map((name) => [name, inEveryWorkspace(name)]));
  return [
    {
      taskList: { ...quick, ...fanOuts, ...all("job", (each) => each.jobsAcrossAllTenants) },
      crontab: "* * * * * tick",
      // One tenant has two at most for its jobs, and two for its bulk mail.
      concurrency: 5,
    },
    // One tenant has at most ten for its webhooks, two for its imports, and one for being erased.
    { taskList: { ...slow, ...all("job", (each) => each.slowJobsAcrossAllTenants) }, crontab: "", concurrency: 20 },
  ];
}

export function startWorker() {
  const running = jobPools().then((all) => all.map(keepRunning));
  return async () => Promise.all((await running).map((stop) => stop()));
}

/** For hosts with no process that lives on. */
export const workOnce = async () => Promise.all((await jobPools()).map(runDueJobs));
