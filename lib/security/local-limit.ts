// Limits on what is too frequent, or too cheap for a stranger, to count in Postgres. Each instance counts for itself.
import { pointerIn } from "../auth/cookie";
import { expiringCache } from "../cache";
import { config } from "../config";
import { env } from "../env";
import { addressBucket, clientAddress } from "./address";
import { tooMany } from "./too-many";

type Counted = keyof typeof config.localLimits;

const WINDOW_MS = 60_000;
const counters = expiringCache<{ hits: number }>("local-limits", { max: 50_000, ttl: WINDOW_MS });

/** A session is counted by itself, so the people of one office do not add up. Only those without one share an address. */
async function counterFor(what: Counted, headers: Headers) {
  const session = await pointerIn(headers);
  const { bySession, byAddress } = config.localLimits[what];
  const subject = session?.sessionId ?? addressBucket(clientAddress(headers, env().TRUSTED_PROXY_HOPS));
  return { key: `${what} ${subject}`, max: session ? bySession : byAddress };
}

function add(key: string) {
  const counter = counters.get(key);
  if (counter) counter.hits += 1;
  else counters.set(key, { hits: 1 });
}

function refuseIfUsedUp({ key, max }: { key: string; max: number }) {
  if (env().LIMIT_PAGES && (counters.get(key)?.hits ?? 0) >= max)
    throw tooMany(Math.ceil(counters.getRemainingTTL(key) / 1000));
}

/** Counts a request, and refuses it past the limit. */
export async function limitLocally(what: Counted, headers: Headers) {
  const counter = await counterFor(what, headers);
  refuseIfUsedUp(counter);
  add(counter.key);
}

/** Refuses, before any work is done, a caller whose calls keep being turned away. */
export const refuseIfFlooding = async (headers: Headers) => refuseIfUsedUp(await counterFor("refusals", headers));

export async function countRefusal(headers: Headers, status: number) {
  if ([401, 403, 404].includes(status)) add((await counterFor("refusals", headers)).key);
}
