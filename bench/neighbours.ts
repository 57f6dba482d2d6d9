// What one tenant's heaviest work costs another.
import { deepStrictEqual } from "node:assert";
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "pg";
import { withClient } from "@/scripts/db/connect";
import type { Setup, Waits } from "./bystander";
import { appUnder, startCheckout, withCheckout } from "./checkout";
import { heavyThings, longPost, queueMails } from "./heavy";
import { alternate, latency, note, repeat, report } from "./load";
import { bulk } from "./seed";
import { type OtherSite, populate } from "./site";

const RESOURCES = ["memo title:string", "line label:string --parent memo"].map(
  (rest) => `npm run generate -- resource ${rest}`,
);
const [ROWS, SECONDS] = [200_000, 12];

/** Starts ./bystander.ts. `during` gives its waits while `busy` runs. */
function startBystander({ base, databaseUrl, person }: OtherSite) {
  const child = fork(join(import.meta.dirname, "bystander.ts"));
  child.send({ base, databaseUrl, person: person(50) } satisfies Setup);
  const failed = once(child, "exit").then(() => Promise.reject(new Error("The other tenant got an error.")));
  failed.catch(() => {});
  async function during(busy: Promise<unknown>) {
    child.send("start");
    await Promise.race([busy, failed]);
    child.send("stop");
    return (await Promise.race([once(child, "message"), failed]))[0] as Waits;
  }
  return { during, stop: () => child.kill() };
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

    const bystander = startBystander(site);
    try {
      await bystander.during(sleep(4000));
      const alone = await bystander.during(sleep(SECONDS * 1000));
      for (const [name, heavy] of Object.entries(await heavyThings(sql, site, SECONDS))) {
        const [started, sizes] = [performance.now(), [appUnder(site.pid).megabytes]];
        const watching = setInterval(() => sizes.push(appUnder(site.pid).megabytes), 1000);
        const waits = await bystander.during(heavy()).finally(() => clearInterval(watching));
        note(
          name,
          `${Math.round((performance.now() - started) / 1000)} s, ${Math.round(Math.max(...sizes) - sizes[0]!)} MB more`,
          "none",
        );
        for (const [index, [what, p95]] of waits.entries())
          report(`  Another's ${what}, p95 against alone`, [p95, alone[index]![1]], "ms", "at most 3");
      }
    } finally {
      bystander.stop();
    }
  });

/** It generates into a clone, so it measures what is committed. */
export const neighbours = () =>
  withCheckout("HEAD", RESOURCES, async (dir) => {
    const site = await populate(await startCheckout(dir), 25, ROWS, ROWS);
    await measureNeighbours(site).finally(site.stop);
  });
