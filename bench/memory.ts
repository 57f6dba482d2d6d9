import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { note, repeat } from "./load";
import { signIn } from "./sign-ins";
import type { Site } from "./site";

export const megabytesOf = (site: Site) =>
  Number(execFileSync("ps", ["-o", "rss=", "-p", `${site.services.app!.child.pid}`])) / 1024;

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
  note("Peak memory in each minute of mixed load", `${peaks.join(", ")} MB`, "under 500, and level");
}
