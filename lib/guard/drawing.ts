// Every page is drawn on the one thread of its process. If many of one tenant's were drawn at once, each step of anyone
// else's request would wait for all of them. So while others are about, a tenant's pages take turns once their data has
// arrived, and a tenant with a backlog leaves the thread free for half of the time.
import { after } from "next/server";
import { cache } from "react";
import { expiringCache } from "../cache";
import { config } from "../config";
import { holdPlace, sharedOut } from "../security/shares";
import { singleton } from "../singleton";

// A page that takes longer is waiting for something, and not drawing.
const LONGEST_TURN_MS = 50;
const RECENT_MS = 5000;

const inTurn = sharedOut("pages", config.shares.pages);
const lastDrawn = singleton("last-drawn", () => ({ tenant: "", at: -Infinity, otherAt: -Infinity }));
const justDrawn = expiringCache<string>("just-drawn", { max: 1000, ttl: 300 });
const thisPage = cache((): { turn?: Promise<void> } => ({}));

/** Notes a page of this tenant's. Turns have a cost, so they are taken only if it has just had one, and another lately. */
function needsTurns(tenant: string) {
  const isBusy = justDrawn.has(tenant);
  justDrawn.set(tenant, "yes");
  if (tenant !== lastDrawn.tenant) lastDrawn.otherAt = lastDrawn.at;
  Object.assign(lastDrawn, { tenant, at: performance.now() });
  return isBusy && lastDrawn.at - lastDrawn.otherAt < RECENT_MS;
}

/** Waits until this request may draw. `tenant` must be one that the caller has been let in to, or a public page's path. */
export function turnToDraw(tenant: string) {
  const page = thisPage();
  if (page.turn || !needsTurns(tenant)) return page.turn;
  let end = () => {};
  const ended = new Promise<void>((resolve) => (end = resolve)).then(() => (page.turn = undefined));
  const askedAt = performance.now();
  return (page.turn = holdPlace((task) => inTurn(tenant, task), ended).then(() => {
    const startedAt = performance.now();
    const timer = setTimeout(end, LONGEST_TURN_MS);
    after(() => {
      clearTimeout(timer);
      // It rests for as long as it drew, but no longer than it had to wait, which is no time without a backlog.
      setTimeout(end, Math.min(performance.now() - startedAt, startedAt - askedAt));
    });
  }));
}
