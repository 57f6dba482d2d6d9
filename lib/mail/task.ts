import type { Task } from "graphile-worker";
import { z } from "zod";
import { firstOffered } from "../i18n/languages";
import { translatorFor } from "../i18n/translator";
import type { Translator } from "../i18n/types";
import type { Sql } from "../jobs/task";
import type { Mail } from "./render";
import { isRejection, sendMail } from "./smtp";

const payloadSchema = z.object({
  kind: z.string(),
  to: z.string(),
  data: z.record(z.string(), z.string().nullable()),
  language: z.string().nullish(),
});

type MailJob = z.infer<typeof payloadSchema> & { sql: Sql };

/** Writes one kind of mail when its turn comes. Nothing is sent if it returns null. `t` has its recipient's language and zone. */
export type Composer = (job: MailJob & { t: Translator }) => Promise<Mail | null> | Mail;

/** A composer that can also be called directly, with no translator, and then writes English. */
export const composer = (compose: Composer) => (job: MailJob & { t?: Translator }) =>
  compose({ t: translatorFor("en"), ...job });

export const composers = (all: Record<string, Composer>) =>
  Object.fromEntries(Object.entries(all).map(([kind, compose]) => [kind, composer(compose)]));

const SETTINGS = `
  select language, browser_language, coalesce(time_zone, browser_zone) as zone
  from private.reader_settings join public.users on id = user_id where email = $1`;

/** Someone with no account gets the language of the request that caused their mail. */
async function translatorOf(sql: Sql, to: string, requested?: string | null) {
  const [own] = (await sql<Record<string, string | null>>(SETTINGS, [to])).rows;
  return translatorFor(firstOffered(own?.language, own?.browser_language, requested), own?.zone);
}

/** The job behind private.queue_mail(). If it throws, the worker tries again later. Other kinds go to `otherwise`. */
export function mailTask(byKind: Record<string, Composer>, otherwise?: Task) {
  const task: Task = async (payload, helpers) => {
    const job = payloadSchema.parse(payload);
    const compose = byKind[job.kind];
    if (!compose && otherwise) return void (await otherwise(payload, helpers));
    if (!compose) throw new Error(`There is no mail of the kind ${job.kind}.`);
    const t = await translatorOf(helpers.query, job.to, job.language);
    const mail = await compose({ ...job, sql: helpers.query, t });
    if (!mail) return;
    await sendMail(job.to, mail, t).catch(async (error) => {
      // This was its last try. It stays among the failed jobs, where an admin can retry it.
      if (isRejection(error))
        await helpers.query("update graphile_worker._private_jobs set max_attempts = attempts where id = $1", [
          helpers.job.id,
        ]);
      throw error;
    });
  };
  return Object.assign(task, { composers: byKind });
}
