// The other tenant of ./neighbours.ts. It is a process of its own, so that making the heavy tenant's load does not delay its clock.
// Between the messages "start" and "stop" it lists, saves and asks for a reset mail, in turns. Any error ends it.
import { on } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "pg";
import { withClient } from "@/scripts/db/connect";
import { percentile, send } from "./load";
import { addWriters, type Person } from "./seed";

export interface Setup {
  base: string;
  databaseUrl: string;
  person: Person;
}

/** Each task's name, and its p95 in milliseconds. */
export type Waits = [string, number][];

async function tasksOf(sql: Client, { base, person: { workspace, cookie, email } }: Setup) {
  const { key, post } = (await addWriters(sql, [workspace]))[0]!;
  return Object.entries({
    list: () => send(`${base}/w/${workspace}/posts`, { cookie }),
    save: () => send(`${base}/api/v1/posts/${post}`, { "x-api-key": key }, { body: `Saved at **${Date.now()}**` }),
    // The job is gone once the mail server has taken the mail.
    async "reset mail"() {
      await sql.query("select request_link('reset_password', $1)", [email]);
      const { id } = (await sql.query("select lastval() as id")).rows[0];
      while ((await sql.query("select from graphile_worker._private_jobs where id = $1", [id])).rowCount)
        await sleep(5);
    },
  });
}

const messages = on(process, "message");
const setup = (await messages.next()).value[0] as Setup;
await withClient(setup.databaseUrl, async (sql) => {
  for (;;) {
    await messages.next();
    // A new key each time, to stay within a key's rate limit.
    const tasks = await tasksOf(sql, setup);
    const waits = tasks.map((): number[] => []);
    let isBusy = true;
    void messages.next().then(() => (isBusy = false));
    while (isBusy)
      for (const [index, [, task]] of tasks.entries()) {
        const started = performance.now();
        await task();
        waits[index]!.push(performance.now() - started);
        await sleep(20);
      }
    process.send!(tasks.map(([name], index) => [name, percentile(waits[index]!, 0.95)]) satisfies Waits);
  }
});
