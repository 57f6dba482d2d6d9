import { deepStrictEqual, match } from "node:assert";
import { withClient } from "@/scripts/db/connect";
import { startCheckout, withCheckout } from "./checkout";
import { alternate, latency, repeat, report, send } from "./load";
import { bulk } from "./seed";
import { populate } from "./site";

const GENERATE = [
  "npm run generate -- resource client name:string",
  "npm run generate -- resource project client:references name:string budget:money status:enum=new,active,done lead:member --own lead",
  "npm run generate -- resource step name:string --parent project",
  "npm run generate -- role contractor clients:read projects:read:own",
];

/** One workspace with so many projects and steps, 25 for each client or project. A contractor leads 0.1% of them, or 25. */
async function startWith(dir: string, count: number) {
  const site = await populate(await startCheckout(dir), 1, 1, 1);
  const [{ workspace }, contractor] = [site.person(0), site.person(1)];
  const id = await withClient(site.databaseUrl, async (sql) => {
    const idOf = (n: string) => `md5((${n})::text)::uuid`;
    const { rows } = await sql.query(
      "insert into memberships (workspace_id, user_id, defined_role) select $1, id, 'contractor' from users where email = $2 returning user_id",
      [workspace, contractor.email],
    );
    const clients = `insert into clients (workspace_id, id, name) select $1, ${idOf("n")}, 'Client ' || n from generate_series(0, $2 / 25 - 1) n`;
    const projects = `insert into projects (workspace_id, id, client_id, name, budget, status, lead_id, created_at)
      select $1, ${idOf("n")}, ${idOf("n % ($2 / 25)")}, 'Project ' || n, n, ('{new,active,done}'::text[])[n % 3 + 1], case n % least(1000, $2 / 25) when 1 then $3::uuid end,
        now() - n * interval '8 weeks' / $2 from generate_series(1, $2::int) n`;
    const steps = `insert into steps (workspace_id, project_id, name, created_at)
      select $1, ${idOf("n % ($2 / 25) + 1")}, 'Step ' || n, now() - n * interval '1 second' from generate_series(1, $2::int) n`;
    await bulk(sql, "clients", clients, [workspace, count]);
    await bulk(sql, "projects", projects, [workspace, count, rows[0].user_id]);
    await bulk(sql, "steps", steps, [workspace, count]);
    // A client's, and a project's of the contractor's.
    return (await sql.query(`select ${idOf("1")} as id`)).rows[0].id as string;
  }).catch((error) => site.stop().then(() => Promise.reject(error)));
  const as =
    ({ cookie }: typeof contractor) =>
    (path: string) =>
      send(`${site.base}/w/${workspace}${path && `/${path}`}`, { cookie });
  return { stop: site.stop, id, owner: as(site.person(0)), contractor: as(contractor) };
}

/** It generates into a clone, so it measures what is committed. */
export const generated = () =>
  withCheckout("HEAD", GENERATE, async (dir) => {
    const sites: Awaited<ReturnType<typeof startWith>>[] = [];
    try {
      for (const count of [1_000_000, 1000]) sites.push(await startWith(dir, count));
      for (const { owner } of sites) await repeat(10, 4, () => owner("projects"));
      const { id } = sites[0]!;
      for (const [measure, who, path, rows] of [
        ["Generated list, 1,000,000 rows against 1,000", "owner", "projects", 21],
        ["The same, sorted by a field", "owner", "projects?sort=-budget", 21],
        ["The same, filtered by its relation", "owner", `projects?client_id=${id}`, 21],
        ["The same, for someone who owns 0.1%", "contractor", "projects", 21],
        ["A parent's page with its children", "owner", `projects/${id}`, 26],
        ["The same, for someone who owns the parent", "contractor", `projects/${id}`, 26],
      ] as const) {
        const [large, small]: (() => Promise<string>)[] = sites.map((site) => () => site[who](path));
        for (const page of [large!, small!]) deepStrictEqual((await page()).match(/<tr[ >]/g)?.length, rows);
        report(measure, await alternate(5, latency(large!), latency(small!)), "ms", "at most 1.3");
      }
      for (const who of ["owner", "contractor"] as const) {
        const [large, small]: (() => Promise<string>)[] = sites.map((site) => () => site[who](""));
        for (const page of [large!, small!]) match(await page(), /Projects by status/);
        report(`The overview, for its ${who}`, await alternate(5, latency(large!), latency(small!)), "ms", "at most 3");
      }
    } finally {
      for (const { stop } of sites) await stop();
    }
  });
