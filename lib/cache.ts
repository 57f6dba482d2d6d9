import { LRUCache } from "lru-cache";
import { singleton } from "./singleton";

const caches = singleton("caches", () => new Set<{ purgeStale(): unknown }>());

/**
 * A bounded cache whose entries expire. Do not give it `ttlAutopurge`: a timer that is set during a request keeps all
 * of that request in memory until it fires.
 */
export const expiringCache = <Value extends object | string>(
  name: string,
  options: LRUCache.Options<string, Value, unknown> & { ttl: number },
) =>
  singleton(name, () => {
    const cache = new LRUCache<string, Value>(options);
    caches.add(cache);
    return cache;
  });

/** An expired entry is never served. This also takes it out of memory, and is started outside any request. */
export const sweepCaches = () => setInterval(() => caches.forEach((cache) => cache.purgeStale()), 60_000).unref();

/** Such a cache for what is costly to make. All who ask for a value while it is being made wait for that one. */
export function madeOnce<Value extends object | string>(...settings: Parameters<typeof expiringCache<Value>>) {
  const made = expiringCache<Value>(...settings);
  const making = singleton(`${settings[0]} being made`, () => new Map<string, Promise<Value>>());
  return async (key: string, make: () => Promise<Value>) => {
    const known = made.get(key) ?? making.get(key);
    if (known !== undefined) return known;
    const started = make()
      .then((value) => (made.set(key, value), value))
      .finally(() => making.delete(key));
    making.set(key, started);
    return started;
  };
}
