// What each layer of a request costs, from an empty page and an empty route up. Those exist only in a clone.
import { cpSync, readFileSync } from "node:fs";
import { appUnder, startCheckout, withCheckout } from "./checkout";
import { note, percentile, repeat, report, send } from "./load";
import { type OtherSite, populate } from "./site";

/** The processor time that a process has used, with its threads. Only Linux has this file, which counts in hundredths of a second. */
function millisecondsUsed(pid: number) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)!.split(" ").slice(11);
  return (Number(user) + Number(system)) * 10;
}

export async function measureLayers(site: OtherSite) {
  const requests = {
    // Middleware leaves out whatever is under /api.
    "An empty page, outside the middleware": () => send(`${site.base}/api/empty-page`),
    "An empty page": () => send(`${site.base}/empty`),
    "An empty page behind the guard": (n: number) =>
      send(`${site.base}/empty-guarded`, { cookie: site.person(n).cookie }),
    "An empty page in a workspace's shell": (n: number) => site.page(n, "empty"),
    "The post list": site.page,
    "An empty route": () => send(`${site.base}/api/empty`),
    "The API's list": site.api,
  };
  const { pid } = appUnder(site.pid);
  const costs = Object.values(requests).map((): number[] => []);
  // The first three rounds only warm up.
  for (let round = -3; round < 5; round++)
    for (const [index, task] of Object.values(requests).entries()) {
      const before = millisecondsUsed(pid);
      const { length } = await repeat(2, 10, task);
      if (round >= 0) costs[index]!.push((millisecondsUsed(pid) - before) / length);
    }
  const medians = costs.map((values) => percentile(values, 0.5));
  for (const [index, name] of Object.keys(requests).entries())
    note(name, `${medians[index]!.toFixed(1)} ms in Node`, "none");
  const [, empty = 0, , inShell = 0] = medians;
  report("The guard and shell against the empty page", [inShell - empty, empty], "ms", "at most 0.5");
}

export const layers = () =>
  withCheckout("HEAD", [], async (dir) => {
    cpSync("bench/floor", `${dir}/app`, { recursive: true });
    const site = await populate(await startCheckout(dir));
    await measureLayers(site).finally(site.stop);
  });
