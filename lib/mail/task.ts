import type { Task } from "graphile-worker";
import { z } from "zod";
import type { Sql } from "../jobs/task";
import type { Mail } from "./render";
import { isRejection, sendMail } from "./smtp";

const payloadSchema = z.object({
  kind: z.string(),
  to: z.string(),
  data: z.record(z.string(), z.string().nullable()),
});

/** Writes one kind of mail when its turn comes. Nothing is sent if it returns null. */
export type Composer = (job: z.infer<typeof payloadSchema> & { sql: Sql }) => Promise<Mail | null> | Mail;

/** The job behind private.queue_mail(). If it throws, the worker tries again later. Other kinds go to `otherwise`. */
export function mailTask(composers: Record<string, Composer>, otherwise?: Task) {
  const task: Task = async (payload, helpers) => {
    const job = payloadSchema.parse(payload);
    const compose = composers[job.kind];
    if (!compose && otherwise) return void (await otherwise(payload, helpers));
    if (!compose) throw new Error(`There is no mail of the kind ${job.kind}.`);
    const mail = await compose({ ...job, sql: helpers.query });
    if (!mail) return;
    await sendMail(job.to, mail).catch(async (error) => {
      // This was its last try. It stays among the failed jobs, where an admin can retry it.
      if (isRejection(error))
        await helpers.query("update graphile_worker._private_jobs set max_attempts = attempts where id = $1", [
          helpers.job.id,
        ]);
      throw error;
    });
  };
  return Object.assign(task, { composers });
}
