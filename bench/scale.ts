import { deepStrictEqual, ok } from "node:assert";
import { withClient } from "@/scripts/db/connect";
import { alternate, latency, repeat, report } from "./load";
import { megabytesOf } from "./memory";
import { RARE_WORD } from "./seed";
import { type Site, startSite } from "./site";

export async function scale(small: Site) {
  const large = await startSite(9091, 100_000, 1_000_000);
  const lastPage = (site: Site) =>
    withClient(site.databaseUrl, async (sql) => {
      const cursor =
        "select json_build_array('updated_at', updated_at, id)::text as json from posts where workspace_id = $1 order by updated_at, id offset 20 limit 1";
      return `posts?cursor=${Buffer.from((await sql.query(cursor, [site.person(0).workspace])).rows[0].json).toString("base64url")}`;
    });
  async function compare(
    measure: string,
    pathFor: (site: Site) => Promise<string> | string,
    rows: number,
    target: string,
  ) {
    async function side(site: Site) {
      const path = await pathFor(site);
      deepStrictEqual((await site.page(0, path)).match(/<li[ >]/g)?.length, rows);
      return latency(() => site.page(0, path));
    }
    report(measure, await alternate(5, await side(large), await side(small)), "ms", target);
  }

  try {
    for (const site of [large, small]) await repeat(15, 8, site.page);
    await compare("First page, 100,000 posts against 1,000", () => "posts", 20, "at most 1.3");
    await compare("Last page, the same sizes", lastPage, 20, "at most 1.3");
    await compare("Search for a rare word, the same sizes", () => `posts?q=${RARE_WORD}`, 5, "at most 2");
    await compare(
      "Filtered audit log, 1,000,000 against 1,000",
      () => "settings/audit?action=member.added",
      20,
      "none",
    );

    for (const format of ["csv", "json", "zip"]) {
      const { workspace, cookie } = large.person(0);
      const samples = [megabytesOf(large)];
      const timer = setInterval(() => samples.push(megabytesOf(large)), 500);
      const response = await fetch(`${large.base}/api/w/${workspace}/export?format=${format}`, { headers: { cookie } });
      const { size } = await response.blob().finally(() => clearInterval(timer));
      ok(size > 10_000_000, "The export is too short.");
      report(
        `Peak memory in a ${format} export of 100,000`,
        [Math.max(...samples), samples[0]!],
        "MB before",
        "at most 1.15",
      );
    }
  } finally {
    await large.stop();
  }
}
