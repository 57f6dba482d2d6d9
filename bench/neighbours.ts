// What one tenant's heaviest work costs another.
import { deepStrictEqual } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "pg";
import { withClient } from "@/scripts/db/connect";
import { appUnder, startCheckout, withCheckout } from "./checkout";
import { heavyThings, longPost, queueMails } from "./heavy";
import { alternate, latency, note, percentile, repeat, report, send } from "./load";
import { addWriters, bulk } from "./seed";
import { type OtherSite, populate } from "./site";

const [ROWS, SECONDS] = [200_000, 12];

/** The other tenant lists, saves and asks for a reset mail, in turns, until `busy` ends. Any error ends the run. */
async function bystander(sql: Client, site: OtherSite, busy: Promise<unknown>) {
  const { workspace, email } = site.person(50);
  const [{ key, post } = { key: "", post: "" }] = await addWriters(sql, [workspace]);
  const tasks = {
    list: () => site.page(50),
    save: () => send(`${site.base}/api/v1/posts/${post}`, { "x-api-key": key }, { body: `Saved at **${Date.now()}**` }),
    // The job is gone once the mail server has taken the mail.
    async "reset mail"() {
      await sql.query("select request_link('reset_password', $1)", [email]);
      const { id } = (await sql.query("select lastval() as id")).rows[0];
      while ((await sql.query("select from graphile_worker._private_jobs where id = $1", [id])).rowCount)
        await sleep(5);
    },
  };
  const waits = Object.keys(tasks).map((): number[] => []);
  let isBusy = true;
  const ended = busy.finally(() => (isBusy = false));
  ended.catch(() => {});
  while (isBusy)
    for (const [index, task] of Object.values(tasks).entries()) {
      const started = performance.now();
      await task();
      waits[index]!.push(performance.now() - started);
      await sleep(20);
    }
  await ended;
  return Object.keys(tasks).map((name, index) => [name, percentile(waits[index]!, 0.95)] as const);
}

async function searches(sql: Client, site: OtherSite) {
  const memos = `insert into memos (workspace_id, title, row_words, created_at)
    select $1, 'Meeting ' || n, array_to_tsvector(array['meeting', n::text]), now() - n * interval '1 second' from generate_series(1, $2::int) n`;
  await bulk(sql, "memos", memos, [site.person(0).workspace, ROWS]);
  for (const [list, rows] of [
    ["posts", /<li[ >]/g],
    ["memos", /<tr[ >]/g],
  ] as const) {
    const [search, plain] = [() => site.page(0, `${list}?q=meeting`), () => site.page(0, list)];
    deepStrictEqual((await search()).match(rows)?.length, (await plain()).match(rows)?.length);
    await repeat(4, 2, search);
    report(
      `Search of 200,000 ${list} against the list`,
      await alternate(5, latency(search), latency(plain)),
      "ms",
      "at most 3",
    );
  }
}

async function queueing(sql: Client, site: OtherSite) {
  const side = (count: number) => async () => {
    const started = performance.now();
    await sql.query("begin");
    await queueMails(sql, site.person(0).workspace, count);
    const took = performance.now() - started;
    await sql.query("rollback");
    await sql.query("vacuum analyze graphile_worker._private_jobs");
    return took;
  };
  report("Queueing 20,000 jobs against 2,000", await alternate(3, side(20_000), side(2000)), "ms", "at most 12");
}

export const measureNeighbours = (site: OtherSite) =>
  withClient(site.databaseUrl, async (sql) => {
    await repeat(10, 8, site.page);
    await searches(sql, site);
    await queueing(sql, site);
    const read = await longPost(sql, site);
    report(
      "30 readers of an edited long post against 1",
      await alternate(
        3,
        () => read(30),
        () => read(1),
      ),
      "ms",
      "at most 2",
    );

    await withClient(site.databaseUrl, async (own) => {
      await bystander(own, site, sleep(4000));
      const alone = await bystander(own, site, sleep(SECONDS * 1000));
      for (const [name, heavy] of Object.entries(await heavyThings(sql, site, SECONDS))) {
        const [started, sizes] = [performance.now(), [appUnder(site.pid).megabytes]];
        const watching = setInterval(() => sizes.push(appUnder(site.pid).megabytes), 1000);
        const waits = await bystander(own, site, heavy()).finally(() => clearInterval(watching));
        note(
          name,
          `${Math.round((performance.now() - started) / 1000)} s, ${Math.round(Math.max(...sizes) - sizes[0]!)} MB more`,
          "none",
        );
        for (const [index, [what, p95]] of waits.entries())
          report(`  Another's ${what}, p95 against alone`, [p95, alone[index]![1]], "ms", "at most 3");
      }
    });
  });

/** It generates into a clone, so it measures what is committed. */
export const neighbours = () =>
  withCheckout("HEAD", ["npm run generate -- resource memo title:string"], async (dir) => {
    const site = await populate(await startCheckout(dir), 25, ROWS, ROWS);
    await measureNeighbours(site).finally(site.stop);
  });
