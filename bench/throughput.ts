import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { withClient } from "@/scripts/db/connect";
import { freePort } from "@/scripts/stack";
import { NEXT_BIN, startApp } from "@/scripts/stack/app";
import { startCheckout, withCheckout } from "./checkout";
import { alternate, send, rate, repeat, report } from "./load";
import { addWriters } from "./seed";
import { populate, type Site } from "./site";

/** Without what differs between any two builds or moments: hidden fields, React's ids, and "3 minutes ago". */
const mainOf = (html: string) =>
  /<main.*<\/main>/s
    .exec(html)![0]
    .replace(/<input type="hidden"[^>]*>|_R_\w+|>[^<]*<\/time>/g, "")
    .split("><");

type Lists = Record<"page" | "api", (n: number) => Promise<string>>;

export async function compareLists(ours: Lists, theirs: Lists, name: string, targets: [string, string]) {
  for (const task of [ours.page, theirs.page, ours.api, theirs.api]) await repeat(15, 16, task);
  report(
    `Signed-in post list against ${name}`,
    await alternate(5, rate(ours.page), rate(theirs.page)),
    "a second",
    targets[0],
  );
  report(`API post list against ${name}`, await alternate(5, rate(ours.api), rate(theirs.api)), "a second", targets[1]);
}

export async function throughput(site: Site) {
  execFileSync(process.execPath, [NEXT_BIN, "build", "bench/baseline"], {
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
    stdio: "pipe",
  });
  const port = await freePort();
  const baseline = await startApp(
    site.dir,
    port,
    // The components that it shares read the settings.
    { ...site.env, DATABASE_URL: site.databaseUrl },
    { build: "bench/baseline/.next/standalone/bench/baseline", quiet: true },
  );
  const barePage = (n: number) => send(`http://127.0.0.1:${port}/w/${site.person(n).workspace}/posts`);
  const bareApi = (n: number) => send(`http://127.0.0.1:${port}/api/${site.person(n).workspace}`);
  try {
    deepStrictEqual(mainOf(await site.page(1)), mainOf(await barePage(1)));
    deepStrictEqual(JSON.parse(await site.api(1)), JSON.parse(await bareApi(1)));
    await compareLists(site, { page: barePage, api: bareApi }, "the baseline", ["at least 0.75", "at least 0.5"]);
  } finally {
    await baseline.stop();
  }
}

/** The baseline shares our components, so only another commit shows whether they have grown heavy. */
export const against = (site: Site, commit: string) =>
  withCheckout(commit, [], async (dir) => {
    const other = await populate(await startCheckout(dir));
    try {
      for (const { page } of [site, other]) deepStrictEqual((await page(1)).match(/<li[ >]/g)?.length, 20);
      await compareLists(site, other, commit, [commit.startsWith("1d412c1") ? "at least 1.1" : "none", "none"]);
    } finally {
      await other.stop();
    }
  });

/** A workspace's audit chain takes its changes one at a time. */
export async function saves(site: Site) {
  async function saving(place: (n: number) => number) {
    const places = Array.from({ length: 100 }, (_, n) => site.person(place(n)).workspace);
    const writers = await withClient(site.databaseUrl, (sql) => addWriters(sql, places));
    let count = 0;
    return rate(() => {
      const { key, post } = writers[count++ % writers.length]!;
      return send(`${site.base}/api/v1/posts/${post}`, { "x-api-key": key }, { title: `Saved ${count}` });
    });
  }
  report(
    "Saves into one workspace against a hundred",
    await alternate(3, await saving(() => 1), await saving((n) => n)),
    "a second",
    "none",
  );
}
