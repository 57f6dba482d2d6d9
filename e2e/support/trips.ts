// Each trip to the Data API that waits for another costs a network hop when hosted.
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "@/tests/stand-ins/server";
import { expect } from "./fixtures";
import { startInstance } from "./stack";

/**
 * Starts an instance of the app whose calls to the Data API are counted. End it with `stop()`.
 * `await expectTrips(1, "the list", () => http(path, { as, base }))`
 */
export async function countTrips() {
  let waves, held;
  // Holds each request until no more arrive, and lets them go together. What is sent after that has waited for an answer.
  const proxy = await serve(async (request, { pathname, search }) => {
    if (waves && !held) {
      const wave = [];
      waves.push(wave);
      held = (async () => {
        for (let size = -1; size !== wave.length; await sleep(40)) size = wave.length;
        held = undefined;
      })();
    }
    waves?.at(-1).push(pathname);
    await held;
    return fetch(process.env.SUPABASE_URL + pathname + search, {
      method: request.method,
      headers: request.headers,
      body: (await request.text()) || undefined,
    });
  });
  const app = await startInstance({ SUPABASE_URL: proxy.url });

  /** The trips that a request makes one after another. A busy machine can split a wave but never join two, so the fewest count. */
  async function expectTrips(most, what, request) {
    for (let tries = 0; tries < 5; tries++) {
      waves = [];
      const answer = await request();
      await answer.arrayBuffer?.();
      expect(answer.status, what).toBeLessThan(400);
      if (waves.length <= most) break;
    }
    expect.soft(waves.length, `${what}: ${JSON.stringify(waves)}`).toBeLessThanOrEqual(most);
    expect(waves.length, what).toBeGreaterThan(0);
    waves = undefined;
  }

  return { base: app.base, expectTrips, stop: () => Promise.all([app.stop(), proxy.stop()]) };
}
