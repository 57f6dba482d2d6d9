// A component's query would start only after its page's guard has answered, which costs a round trip. So each instance
// remembers which such queries a route has used, and from then on starts them with the guard. They run under the current
// caller's scope like any other, and a cache miss costs only that round trip.
import { LRUCache } from "lru-cache";
import { headers } from "next/headers";
import { cache } from "react";
import { isId } from "../fields";

const IDS = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;
const MOST_FOR_A_ROUTE = 30;

const usedBy = new LRUCache<string, Map<string, (ids: string[]) => Promise<unknown>>>({ max: 1000 });

/** The page's path with its ids removed, and the ids. */
async function thisRoute() {
  const path = (await headers()).get("x-path")?.split("?")[0] ?? "";
  return { route: path.replace(IDS, "[id]"), ids: [...(path.match(IDS) ?? [])] };
}

/** Wraps a component's query, which then runs once a request. Its arguments must be constants, or ids from the page's path. */
export function preloaded<Args extends (string | undefined)[], Data>(query: (...args: Args) => Promise<Data>) {
  const [run, name] = [cache(query), crypto.randomUUID()];
  const starter = (places: (string | number | undefined)[]) => (ids: string[]) =>
    run(...(places.map((place) => (typeof place === "number" ? ids[place] : place)) as Args));

  return async (...args: Args) => {
    const { route, ids } = await thisRoute();
    const places = args.map((arg) => (isId(arg) ? ids.indexOf(arg) : arg));
    const used = usedBy.get(route) ?? new Map();
    if (!places.includes(-1) && used.size < MOST_FOR_A_ROUTE)
      usedBy.set(route, used.set(`${name}:${places}`, starter(places)));
    return run(...args);
  };
}

/** Starts the queries that this route has used before. Whoever awaits one later gets its error. */
export async function startPreloads() {
  const { route, ids } = await thisRoute();
  for (const start of usedBy.get(route)?.values() ?? []) start(ids).catch(() => {});
}
