// All pages render on the process's main thread. If many of one tenant's pages rendered at once, each step of any other
// request would wait for all of them. So while other tenants are active, a tenant's pages render one at a time once their
// data has arrived, and a tenant with a backlog leaves the thread idle for half of the time.
import { after } from "next/server";
import { cache } from "react";
import { expiringCache } from "../cache";
import { config } from "../config";
import { holdPlace, sharedOut } from "../security/shares";
import { singleton } from "../singleton";

// A page that takes longer than this is waiting for I/O, not rendering.
const LONGEST_TURN_MS = 50;
const RECENT_MS = 5000;

const inTurn = sharedOut("pages", config.shares.pages);
const lastDrawn = singleton("last-drawn", () => ({ tenant: "", at: -Infinity, otherAt: -Infinity }));
const justDrawn = expiringCache<string>("just-drawn", { max: 1000, ttl: 300 });
const thisPage = cache((): { turn?: Promise<void> } => ({}));

/** Records a page view. Queueing has a cost, so it applies only if this tenant has just had a view and another tenant is active. */
function needsTurns(tenant: string) {
  const isBusy = justDrawn.has(tenant);
  justDrawn.set(tenant, "yes");
  if (tenant !== lastDrawn.tenant) lastDrawn.otherAt = lastDrawn.at;
  Object.assign(lastDrawn, { tenant, at: performance.now() });
  return isBusy && lastDrawn.at - lastDrawn.otherAt < RECENT_MS;
}

/** Waits until this request may render. `tenant` must be one that the caller is authorized for, or a public page's path. */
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
      // Pause for as long as it rendered, but no longer than it queued. Without a backlog there is no pause.
      setTimeout(end, Math.min(performance.now() - startedAt, startedAt - askedAt));
    });
  }));
}
