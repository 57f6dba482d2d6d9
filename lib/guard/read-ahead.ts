// An API read runs in parallel with the lookup of its key, as a page's query does with its session's. For that, each
// instance remembers whom a key belonged to at its last request. The lookup still authenticates and counts every request.
import { isDeepStrictEqual } from "node:util";
import { expiringCache } from "../cache";
import { sha256 } from "../security/tokens";
import { type ApiCaller, rateOf, scopeOfKey, secretIn } from "./api-caller";
import type { Scope } from "./scope";

interface Admitted {
  caller: ApiCaller;
  scope: Scope;
}

/** `hits` also counts the requests that were started since. */
const lastSeen = expiringCache<{ caller: ApiCaller; hits: number }>("api-callers", { max: 5000, ttl: 600_000 });

const withoutCounts = (caller: ApiCaller) => ({ ...caller, hits: 0, resetsInSeconds: 0 });

/** Runs `read` as the caller that `admit` authenticates. An early result is used only if nothing about the caller has changed. */
export async function readAhead<Data>(
  headers: Headers,
  admit: () => Promise<Admitted>,
  read: (as: Admitted) => Promise<Data>,
) {
  const key = sha256(secretIn(headers) ?? "");
  const seen = lastSeen.get(key);
  // A request that the rate limit will refuse must cost no query.
  const early =
    seen && ++seen.hits <= rateOf(seen.caller)
      ? read({ caller: seen.caller, scope: scopeOfKey(seen.caller) })
      : undefined;
  early?.catch(() => {});

  const admitted = await admit().catch((error) => (lastSeen.delete(key), Promise.reject(error)));
  const { caller } = admitted;
  const isSame = seen && isDeepStrictEqual(withoutCounts(seen.caller), withoutCounts(caller));
  lastSeen.set(key, { caller, hits: caller.hits });
  return early && isSame ? early : read(admitted);
}
