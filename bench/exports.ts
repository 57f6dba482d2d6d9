import { ok } from "node:assert";
import { appUnder, startCheckout, withCheckout } from "./checkout";
import { repeat, report, send } from "./load";
import { type OtherSite, populate } from "./site";

const [RELEASED, ROWS] = ["1d412c1", 40_000];

/** Person 0 of each site has ROWS posts and as many audit entries. */
export async function measureExports(ours: OtherSite, theirs: OtherSite) {
  // A process that has just started grows its heap under any load.
  await repeat(10, 8, ours.page);
  for (const [name, pathOf] of [
    ["Audit CSV", (workspace: string) => `w/${workspace}/audit`],
    ["Account export", () => "account/export"],
  ] as const) {
    async function run(site: OtherSite) {
      const { workspace, cookie } = site.person(0);
      const [started, sizes] = [performance.now(), [appUnder(site.pid).megabytes]];
      const watching = setInterval(() => sizes.push(appUnder(site.pid).megabytes), 500);
      const text = await send(`${site.base}/api/${pathOf(workspace)}`, { cookie }).finally(() =>
        clearInterval(watching),
      );
      const [seconds, rows] = [(performance.now() - started) / 1000, text.split("\n").length];
      ok(rows > ROWS, "The export is too short.");
      return { rate: rows / seconds, sizes: [Math.max(...sizes), sizes[0]!] as [number, number] };
    }
    // The first of each only warms up.
    const [, , now, then] = [await run(ours), await run(theirs), await run(ours), await run(theirs)];
    report(`${name} against ${RELEASED}`, [now.rate, then.rate], "rows a second", "at least 4");
    report("  Its peak memory", now.sizes, "MB before", "at most 1.15");
  }
}

export const exportRates = () =>
  withCheckout("HEAD", [], (dir) =>
    withCheckout(RELEASED, [], async (released) => {
      const sites: OtherSite[] = [];
      try {
        for (const each of [dir, released]) sites.push(await populate(await startCheckout(each), 25, ROWS, ROWS));
        await measureExports(sites[0]!, sites[1]!);
      } finally {
        for (const { stop } of sites) await stop();
      }
    }),
  );
