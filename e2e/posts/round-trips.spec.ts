// Each trip to the Data API that waits for another costs a network hop when hosted. docs/performance.md has the rule.
import { setTimeout as sleep } from "node:timers/promises";
import { asTenant } from "@/supabase/tests/probe";
import { serve } from "@/tests/stand-ins/server";
import { addKey, makePost } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { PAGES, pathTo } from "../support/paths";
import { makeAdmin } from "../support/people";
import { startInstance } from "../support/stack";

test.describe.configure({ mode: "default" });
let proxy, app, as, base, waves, held;

test.beforeAll(async () => {
  // Holds each request until no more arrive, and lets them go together. What is sent after that has waited for an answer.
  proxy = await serve(async (request, { pathname, search }) => {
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
  app = await startInstance({ SUPABASE_URL: proxy.url });
  [as, base] = [await asTenant(await makeAdmin()), app.base];
});
test.afterAll(() => Promise.all([app.stop(), proxy.stop()]));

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

// The console runs no query until it knows the admin. The other two ask for the names of what their lists refer to.
const TWO_TRIPS = /^\/admin|\/(audit|webhooks)$/;

test("a page makes one round trip, and those that are listed make two", async () => {
  for (const route of PAGES.filter(
    (route) => /^\/(\(app\)|admin)/.test(route) && !/billing|transfer\/\[/.test(route),
  )) {
    const path = await pathTo(route, as);
    await expectTrips(TWO_TRIPS.test(route) ? 2 : 1, route, () => http(path, { as, base }));
  }
});

test("an action makes two round trips, and the page's refresh a third", async () => {
  const { workspace } = as;
  const [title, body] = ["A title", "A body"];
  const seen = async () => ({ workspace, id: (await makePost(as)).id, version: "1" });
  for (const [name, fields] of [
    ["createPost", async () => ({ workspace, title, body })],
    ["savePost", async () => ({ ...(await seen()), title, body })],
    ["setPostStatus", async () => ({ ...(await seen()), status: "published" })],
    ["changePosts", async () => ({ workspace, change: "trash", rows: `${(await seen()).id}:1` })],
    ["renameWorkspace", async () => ({ workspace, name: title })],
  ])
    await expectTrips(3, name, async () => act(name, await fields(), { as, base }));
});

test("an API call makes two round trips", async () => {
  const headers = { authorization: `Bearer ${(await addKey(as)).secret}`, "content-type": "application/json" };
  for (const [method, path, body] of [
    ["GET", ""],
    ["GET", "?q=body"],
    ["POST", "", '{"title":"New"}'],
    ["GET", "/ID"],
    ["PATCH", "/ID", '{"title":"Changed"}'],
    ["POST", "/ID/publish"],
    ["DELETE", "/ID"],
  ])
    await expectTrips(2, `${method} ${path}`, async () =>
      http(`/api/v1/posts${path.replace("ID", (await makePost(as)).id)}`, { method, headers, body, base }),
    );
});
