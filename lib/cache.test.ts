import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import "./auth/cookie";
import { expiringCache, sweepCaches } from "./cache";
import { callerDb } from "./db/caller";
import { serve } from "./guard/route";
import { renderMarkdown, renderStored } from "./markdown/render";
import { singleton } from "./singleton";

test("an expired entry leaves memory, though nobody asks for it again", async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ["setInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const cache = expiringCache("brief", { max: 5, ttl: 1 }).set("key", "value");
  sweepCaches();
  await sleep(20);
  expect(cache.size).toBe(1);
  vi.advanceTimersByTime(60_000);
  expect(cache.size).toBe(0);
});

test("no shared cache may keep a route's answer, and the app's own caches are emptied within eleven minutes", async ({
  onTestFinished,
}) => {
  const answer = await serve(new Request(process.env.APP_URL), async () => new Response("Private"));
  expect(answer.headers.get("cache-control")).toBe("no-store");

  const caches = ["session-cookies", "caller-dbs", "rendered-markdown"].map((name) => singleton(name, () => null));
  for (const cache of caches) cache.set("key", "Private");
  vi.useFakeTimers({ toFake: ["setInterval"] });
  const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 601_000);
  onTestFinished(() => (vi.useRealTimers(), clock.mockRestore()));
  sweepCaches();
  await sleep(20);
  expect(caches.map(({ size }) => size)).toEqual([1, 1, 1]);
  vi.advanceTimersByTime(60_000);
  expect(caches.map(({ size }) => size)).toEqual([0, 0, 0]);
});

test("a cached entry does not keep the request that made it in memory", async () => {
  setFlagsFromString("--expose-gc");
  await renderMarkdown("This starts the thread.");
  const requests = new AsyncLocalStorage();
  const served = [];
  for (let n = 0; n < 20; n++)
    await requests.run({}, async () => {
      served.push(new WeakRef(requests.getStore()));
      callerDb({ sub: crypto.randomUUID(), session_id: crypto.randomUUID() });
      await renderStored({ id: crypto.randomUUID(), version: 1, body: "Text" });
    });
  await sleep(20);
  runInNewContext("gc")();
  // The pool's own timer may still hold the last one.
  expect(served.filter((request) => request.deref()).length).toBeLessThan(5);
});
