import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { jobHelpers, sql } from "@/tests/support/data";
import { pruneQueues } from "./state";

test("a queue with no job goes, but not from under a job that is being added", async () => {
  const name = randomUUID();
  const add = "select id from graphile_worker.add_job('none', queue_name => $1, job_key => $1, run_at => 'infinity')";
  const isKept = async () =>
    (await pruneQueues({}, jobHelpers),
    await sql("select from graphile_worker._private_job_queues where queue_name = $1", name)).length;
  await sql(add, name);
  expect(await isKept()).toBe(1);
  await sql("select graphile_worker.remove_job($1)", name);
  await withClient(process.env.DATABASE_URL, async (client) => {
    await client.query("begin");
    await client.query(add, [name]);
    expect(await isKept()).toBe(1);
  });
  await expect.poll(isKept, { timeout: 20_000 }).toBe(0);
});
