import { deepStrictEqual, ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { withClient } from "@/scripts/db/connect";
import { freePort } from "@/scripts/stack";
import { NEXT_BIN, startApp } from "@/scripts/stack/app";
import { alternate, get, percentile, repeat, report } from "./load";
import { PASSWORD, RARE_WORD } from "./seed";
import { type Site, startSite } from "./site";

const mainOf = (html: string) => /<main.*<\/main>/s.exec(html)![0].replace(/>[^<]*<\/time>/g, "");
const megabytesOf = (site: Site) =>
  Number(execFileSync("ps", ["-o", "rss=", "-p", `${site.services.app!.child.pid}`])) / 1024;

async function signIn({ base, appUrl, person }: Site, n: number) {
  const from = { origin: appUrl, "x-forwarded-for": `198.18.0.${n % 250}` };
  const csrf = await fetch(`${base}/api/auth/csrf`, { headers: from });
  const headers = {
    ...from,
    cookie: csrf.headers
      .getSetCookie()
      .map((line) => line.split(";")[0])
      .join("; "),
  };
  const body = new URLSearchParams({ ...(await csrf.json()), email: person(n).email, password: PASSWORD });
  const response = await fetch(`${base}/api/auth/callback/credentials`, {
    method: "POST",
    headers,
    body,
    redirect: "manual",
  });
  ok(response.headers.get("location")?.endsWith("/dashboard"), "A sign-in failed.");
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
    { DATABASE_URL: site.databaseUrl },
    { build: "bench/baseline/.next/standalone/bench/baseline", quiet: true },
  );
  const barePage = (n: number) => get(`http://127.0.0.1:${port}/w/${site.person(n).workspace}/posts`);
  const bareApi = (n: number) => get(`http://127.0.0.1:${port}/api/${site.person(n).workspace}`);
  try {
    deepStrictEqual(mainOf(await site.page(1)), mainOf(await barePage(1)));
    deepStrictEqual(JSON.parse(await site.api(1)), JSON.parse(await bareApi(1)));
    const rate = (task: (n: number) => Promise<unknown>) => async () => (await repeat(4, 16, task)).length / 4;
    for (const task of [site.page, barePage]) await repeat(8, 16, task);
    report(
      "Signed-in post list against the baseline",
      await alternate(5, rate(site.page), rate(barePage)),
      "a second",
      "at least 0.6",
    );
    report(
      "API post list against the baseline",
      await alternate(5, rate(site.api), rate(bareApi)),
      "a second",
      "at least 0.35",
    );
  } finally {
    await baseline.stop();
  }
}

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
    async function latency(site: Site) {
      const path = await pathFor(site);
      deepStrictEqual((await site.page(0, path)).match(/<li[ >]/g)?.length, rows);
      return percentile(await repeat(1, 1, () => site.page(0, path)), 0.5);
    }
    report(
      measure,
      await alternate(
        5,
        () => latency(large),
        () => latency(small),
      ),
      "ms",
      target,
    );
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
      report(`Peak memory in a ${format} export of 100,000`, [Math.max(...samples), samples[0]!], "MB before", "flat");
    }
  } finally {
    await large.stop();
  }
}

export async function signIns(site: Site) {
  const p95 = async () => percentile(await repeat(5, 4, site.page), 0.95);
  let count = 0;
  const busy = async () => (await Promise.all([p95(), repeat(5, 8, () => signIn(site, count++))]))[0];
  report("Page p95 during eight sign-ins against none", await alternate(3, busy, p95), "ms", "at most 2.5");
}

export async function memory(site: Site) {
  async function write(n: number) {
    const body = JSON.stringify({
      title: "Bench",
      body: `## ${n}\n\n${"Some **Markdown** with a [link](https://example.test).\n\n".repeat(20)}`,
    });
    const response = await fetch(`${site.base}/api/v1/posts`, {
      method: "POST",
      body,
      headers: { "x-api-key": site.person(n).key, "content-type": "application/json" },
    });
    if (!response.ok) throw new Error(`A write failed: ${await response.text()}`);
    await site.page(n, `posts/${(await response.json()).id}`);
    await sleep(100);
  }
  const reads = [site.page, site.api, (n: number) => site.page(n, "posts?q=meeting")];
  const peaks = [];
  let signedIn = 0;
  for (let minute = 0; minute < 5; minute++) {
    const samples: number[] = [];
    await Promise.all([
      repeat(60, 6, (n) => reads[n % 3]!(n)),
      repeat(60, 1, write),
      repeat(60, 1, () => signIn(site, signedIn++).then(() => sleep(2000))),
      repeat(60, 1, () => sleep(1000, samples.push(megabytesOf(site)))),
    ]);
    peaks.push(Math.round(Math.max(...samples)));
  }
  console.log(
    `${"Peak memory in each minute of mixed load".padEnd(44)} ${peaks.join(", ")} MB  (target under 500, and level)`,
  );
}

export async function scripts(site: Site) {
  for (const [name, html] of [
    ["sign-in", await get(`${site.base}/sign-in`)],
    ["list", await site.page(0)],
  ] as const) {
    // Only browsers without modules fetch the noModule script.
    const paths = new Set(html.replace(/<script[^>]*noModule[^>]*>/, "").match(/\/_next\/static\/[^"\\]+\.js/g));
    const sizes = await Promise.all([...paths].map(async (path) => gzipSync(await get(site.base + path)).length));
    console.log(
      `${`Compressed JavaScript on the ${name} page`.padEnd(44)} ${(sizes.reduce((a, b) => a + b) / 1000).toFixed(1)} KB  (target at most 150)`,
    );
  }
}
