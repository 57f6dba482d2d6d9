import { deepStrictEqual } from "node:assert";
import { withClient } from "@/scripts/db/connect";
import { startCheckout, withCheckout } from "./checkout";
import { alternate, latency, repeat, report } from "./load";
import { bulk } from "./seed";
import { populate } from "./site";

const GENERATE = [
  "npm run generate -- resource client name:string",
  "npm run generate -- resource project client:references name:string budget:money",
];

/** One workspace with so many projects, and a client for each 25 of them. */
async function startWith(dir: string, count: number) {
  const site = await populate(await startCheckout(dir), 1, 1, 1);
  const { workspace } = site.person(0);
  const client = await withClient(site.databaseUrl, async (sql) => {
    const idOf = (n: string) => `md5((${n})::text)::uuid`;
    const clients = `insert into clients (workspace_id, id, name) select $1, ${idOf("n")}, 'Client ' || n from generate_series(0, $2 / 25 - 1) n`;
    const projects = `insert into projects (workspace_id, client_id, name, budget, created_at)
      select $1, ${idOf("n % ($2 / 25)")}, 'Project ' || n, n, now() - n * interval '1 second' from generate_series(1, $2::int) n`;
    await bulk(sql, "clients", clients, [workspace, count]);
    await bulk(sql, "projects", projects, [workspace, count]);
    return (await sql.query(`select ${idOf("1")} as id`)).rows[0].id as string;
  }).catch((error) => site.stop().then(() => Promise.reject(error)));
  return { ...site, client };
}

/** It generates into a clone, so it measures what is committed. */
export const generated = () =>
  withCheckout("HEAD", GENERATE, async (dir) => {
    const sites: Awaited<ReturnType<typeof startWith>>[] = [];
    try {
      for (const count of [1_000_000, 1000]) sites.push(await startWith(dir, count));
      for (const { page } of sites) await repeat(10, 4, () => page(0, "projects"));
      for (const [measure, query] of [
        ["Generated list, 1,000,000 rows against 1,000", ""],
        ["The same, sorted by a field", "sort=-budget"],
        ["The same, filtered by its relation", `client_id=${sites[0]!.client}`],
      ] as const) {
        const [large, small]: (() => Promise<string>)[] = sites.map((site) => () => site.page(0, `projects?${query}`));
        for (const page of [large!, small!]) deepStrictEqual((await page()).match(/<tr[ >]/g)?.length, 21);
        report(measure, await alternate(5, latency(large!), latency(small!)), "ms", "at most 1.3");
      }
    } finally {
      for (const { stop } of sites) await stop();
    }
  });
