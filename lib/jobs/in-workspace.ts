import type { Task } from "graphile-worker";
import { z } from "zod";
import { jobScope } from "../guard/job";
import type { Job } from "./task";

const payloadSchema = z.object({ job: z.string(), workspace: z.guid(), data: z.unknown() });

const IS_OPEN = "select from public.workspaces where id = $1 and suspended_at is null";

/** The task behind queueJob() and private.queue_job(). A workspace that has gone or is suspended is passed over. */
export const inWorkspace =
  (jobs: Record<string, Job>): Task =>
  async (payload, { query }) => {
    const { job, workspace, data } = payloadSchema.parse(payload);
    if (!Object.hasOwn(jobs, job)) throw new Error(`No feature has a job named "${job}" under \`jobs\`.`);
    if (!(await query(IS_OPEN, [workspace])).rowCount) return;

    // Queued only once the job has finished, so that a retry sends none twice.
    const mails: object[] = [];
    await jobs[job]!(jobScope(workspace), { data, mail: (kind, to, data = {}) => void mails.push({ kind, to, data }) });
    await query(
      'select private.queue_mail(kind, "to", data) from jsonb_to_recordset($1) as (kind text, "to" text, data jsonb)',
      [JSON.stringify(mails)],
    );
  };

/** A scheduled job runs once for each workspace, so that one's failure holds up no other. Mail goes ahead of these. */
export const inEveryWorkspace =
  (job: string): Task =>
  async (_payload, { query }) => {
    await query(
      `select graphile_worker.add_job('in_workspace', json_build_object('job', $1::text, 'workspace', id, 'data', '{}'::json),
         job_key => $1 || ':' || id, priority => 1)
       from public.workspaces where suspended_at is null`,
      [job],
    );
  };
