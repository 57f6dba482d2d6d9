import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { authMails } from "../auth/links/mails";
import { noticeMails } from "../auth/notices";
import { recoveryMails } from "../auth/recovery/mails";
import { sql as inDatabase } from "@/tests/support/data";

/** In a transaction that is rolled back, and that sees no other test's jobs. */
const withEmptyQueue = (use) =>
  withClient(process.env.DATABASE_URL, async (client) => {
    await client.query("begin; delete from graphile_worker._private_jobs");
    await use(async (text, ...values) => (await client.query(text, values)).rows);
  });
const NEXT_TRANSACTION = "select set_config('app.jobs_queued', '', true)";

test("every account and security mail goes ahead of other jobs", async () => {
  const kinds = Object.keys({ ...authMails, ...noticeMails, ...recoveryMails });
  expect(
    await inDatabase("select kind from unnest($1::text[]) kind where private.mail_priority(kind) >= 0", kinds),
  ).toEqual([]);
});

test.each([
  ["mails", "private.queue_mail('webhook_off', 'bulk', jsonb_build_object('workspace', $1::uuid))"],
  ["security notices", "private.queue_mail('security_notice', $1::text)"],
  ["jobs", "private.queue_job('work', $1)"],
])("a thousand %s take two workers, and hold up neither a reset nor another tenant", (_what, queue) =>
  withEmptyQueue(async (sql) => {
    await sql(`select ${queue} from generate_series(1, 1000)`, randomUUID());
    await sql(NEXT_TRANSACTION);
    await sql("select private.queue_job('other', $1), request_link('reset_password', 'reset')", randomUUID());
    const jobs = await sql(
      "select job_queue_id, payload from graphile_worker._private_jobs order by priority, run_at, id",
    );
    expect(jobs[0].payload.to).toBe("reset");
    expect(jobs.findIndex(({ payload }) => payload.job === "other")).toBeLessThan(52);
    const queues = new Set(jobs.slice(52).map(({ job_queue_id }) => job_queue_id));
    expect([queues.size, queues.has(null)]).toEqual([2, false]);
  }),
);

test("adding a job does not read the queue, even on a connection that first saw it empty", () =>
  withClient(process.env.DATABASE_URL, async (client) => {
    // An empty queue keeps the statistics of the jobs that it last held.
    await client.query(`begin; select private.queue_mail('any', 'bulk') from generate_series(1, 40);
      analyze graphile_worker._private_jobs; truncate graphile_worker._private_jobs; analyze graphile_worker._private_jobs;
      select private.queue_mail('any', 'bulk') from generate_series(1, 300)`);
    const read =
      "select (seq_tup_read + idx_tup_fetch)::int as rows from pg_stat_xact_user_tables where relname = '_private_jobs'";
    expect((await client.query(read)).rows[0].rows).toBeLessThan(10_000);
  }));

test("a workspace's large imports take turns, and hold up neither another's nor a small one", () =>
  withEmptyQueue(async (sql) => {
    const [first, second, third] = [randomUUID(), randomUUID(), randomUUID()];
    const imports = [
      [first, true],
      [first, true],
      [second, true],
      [first, true],
      [third, false],
      [third, true],
      [second, false],
    ];
    for (const each of imports) await sql("select private.queue_import('work', $1, $2, '{}')", ...each);
    const queues = await sql("select right(queue_name, 1) as lane from graphile_worker.jobs order by id");
    expect(queues.map(({ lane }) => lane).join("")).toBe("1121323");
  }));
