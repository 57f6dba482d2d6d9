import { deepStrictEqual } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "pg";
import { withClient } from "@/scripts/db/connect";
import { appUnder, startCheckout, withCheckout } from "./checkout";
import { note, report } from "./load";
import { populate } from "./site";

const GENERATE = [
  "npm run generate -- resource client name:string:unique",
  "npm run generate -- resource tag name:string:unique",
  "npm run generate -- resource project number:counter client:references name:string:unique notes:text status:enum=planned,done budget:money due:date lead:member tags:many=tag",
];

function fileOf(count: number, round: number, lead: string) {
  const rowOf = (n: number) =>
    `Client ${n % 500};Project ${round}-${n};Some words about this one, as a customer might write them;Planned;1.${100 + (n % 900)},50;${13 + (n % 15)}.02.2030;${lead};Tag ${n % 9}, Tag 9`;
  return ["Client;Name;Notes;Status;Budget;Due;Lead;Tags", ...Array.from({ length: count }, (_, n) => rowOf(n))].join(
    "\r\n",
  );
}

/** From the upload, through the check, to the commit. It generates into a clone, so it measures what is committed. */
export const imports = () =>
  withCheckout("HEAD", GENERATE, async (dir) => {
    const site = await populate(await startCheckout(dir), 1, 1, 1);

    async function run(sql: Client, count: number, round: number) {
      const { workspace, cookie, email } = site.person(round);
      for (const [table, noun] of [
        ["clients", "Client"],
        ["tags", "Tag"],
      ])
        await sql.query(
          `insert into ${table} (workspace_id, name) select $1, $2 || ' ' || n from generate_series(0, 499) n`,
          [workspace, noun],
        );
      const body = new FormData();
      body.set("file", new File([fileOf(count, round, email)], "projects.csv"));
      const [started, before] = [performance.now(), appUnder(site.pid).megabytes];
      let peak = before;
      const watching = setInterval(() => (peak = Math.max(peak, appUnder(site.pid).megabytes)), 200);
      async function reach(state: string) {
        for (let tries = 0; tries < 6000; tries++, await sleep(100)) {
          const [found] = (await sql.query("select * from private.row_imports where workspace_id = $1", [workspace]))
            .rows;
          if (found.state === state) return found;
        }
        throw new Error(`The import was not ${state} within ten minutes.`);
      }
      try {
        const address = `${site.base}/api/w/${workspace}/spreadsheet?table=projects`;
        deepStrictEqual(
          (await fetch(address, { method: "POST", body, headers: { cookie, origin: site.base } })).status,
          201,
        );
        const { id, version, user_id: sub, session_id, report } = await reach("checked");
        deepStrictEqual(report.counts, { added: count, updated: 0, bad: 0 });
        // As the button's action does.
        await sql.query("select set_config('request.jwt.claims', $1, true), queue_row_import($2, $3)", [
          { sub, session_id },
          id,
          version,
        ]);
        await reach("imported");
        return { seconds: (performance.now() - started) / 1000, extra: peak - before };
      } finally {
        clearInterval(watching);
      }
    }

    await withClient(site.databaseUrl, async (sql) => {
      await run(sql, 500, 0);
      const [small, large] = [await run(sql, 5000, 1), await run(sql, 50_000, 2)];
      report("Import of 50,000 rows against 5,000", [large.seconds, small.seconds], "s", "at most 12");
      note("Extra memory in that import", `${Math.round(large.extra)} MB`, "at most 150");
    }).finally(site.stop);
  });
