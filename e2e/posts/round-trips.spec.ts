import { asTenant } from "@/supabase/tests/probe";
import { addKey, makePost } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { PAGES, pathTo } from "../support/paths";
import { makeAdmin } from "../support/people";
import { countTrips } from "../support/trips";

test.describe.configure({ mode: "default" });
let as, base, expectTrips, stop;

test.beforeAll(async () => {
  ({ base, expectTrips, stop } = await countTrips());
  as = await asTenant(await makeAdmin());
});
test.afterAll(() => stop());

// The pages that came with the starter. Those that you add are yours to count.
const COUNTED = new RegExp(
  `^/(${[
    "admin(/(jobs|recoveries|users|workspaces))?",
    "(confirm|device|dashboard|w|w/new)",
    "account(/(activity|data|security|security/authenticator|sessions))?",
    "w/:(/(denied|settings(/(api-keys|audit|members|webhooks))?))?",
    "w/:/posts(/(new|transfer|:|:/history))?",
  ].join("|")})$`,
);
// The console runs no query until it knows the admin. The other two ask for the names of what their lists refer to.
const TWO_TRIPS = /^\/admin|\/(audit|webhooks)$/;

test("a page makes one round trip, and those that are listed make two", async () => {
  const routes = PAGES.filter((route) => COUNTED.test(route.replace(/\/\(\w+\)/g, "").replace(/\[\w+\]/g, ":")));
  expect(routes).toContain("/(app)/w/[workspace]/posts");
  for (const route of routes) {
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

test("an API read makes one round trip, and a write two", async () => {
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
    await expectTrips(method === "GET" ? 1 : 2, `${method} ${path}`, async () =>
      http(`/api/v1/posts${path.replace("ID", (await makePost(as)).id)}`, { method, headers, body, base }),
    );
});
