import { randomUUID } from "node:crypto";
import { addSession, join, makePost, makeTeam, sql, value } from "@/tests/support/data";
import { alertIn, click, expect, open, see, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { beSignedIn, makePerson, submit } from "../support/people";

const pathOf = (post) => `/w/${post.workspace_id}/posts/${post.id}`;
const bodyOf = (post) => value("select body from posts where id = $1", post.id);

test("another tenant's post is a 404, like a missing one", async ({ page, user, expectedErrors }) => {
  expectedErrors.push(/404/);
  const post = await makePost(await makePerson(), { title: "Secret plans" });
  for (const path of [
    pathOf(post),
    ...[post.id, randomUUID(), "nonsense"].map((id) => `/w/${user.workspace}/posts/${id}`),
  ]) {
    const response = await page.goto(path);
    expect(response.status()).toBe(404);
    expect(await response.text()).not.toContain("Secret plans");
    await see(page, "Page not found");
  }
});

test("a viewer cannot write, even by calling the action directly", async () => {
  const [viewer, workspace] = [await makePerson(), await makeTeam(await makePerson())];
  const create = () => act("createPost", { workspace, title: "x", body: "" }, { as: viewer });
  expect((await create()).status).toBe(404);
  await join(workspace, viewer, "viewer");
  expect(await create()).toMatchObject({ status: 403, message: expect.stringContaining("posts:write") });
  expect((await http(`/w/${workspace}/posts/new`, { as: viewer })).headers.get("location")).toContain(
    "denied?needs=posts:write",
  );
});

test("an unknown field is refused", async () => {
  const as = await makePerson();
  const result = await act(
    "createPost",
    { workspace: as.workspace, title: "x", body: "", author_id: randomUUID() },
    { as },
  );
  expect(result).toMatchObject({ status: 422, message: 'There is no field named "author_id".' });
});

test("the preview follows typing, and markup stays text", async ({ page, user }) => {
  await page.goto(`/w/${user.workspace}/posts/new`);
  await page.getByLabel("Body").fill("# Heading\n<img src=x onerror=alert(1)>");
  const preview = page.getByRole("region", { name: "Preview" });
  await expect(preview.getByRole("heading")).toHaveText("Heading");
  await see(preview, "<img src=x onerror=alert(1)>");
});

for (const javaScriptEnabled of [true, false]) {
  test(`saving over a newer version shows a conflict and keeps the text (script: ${javaScriptEnabled})`, async ({
    openBrowser,
  }) => {
    const user = await makePerson();
    const [page, post] = [await openBrowser(user, { javaScriptEnabled }), await makePost(user)];
    await page.goto(pathOf(post));
    await sql("update posts set body = 'Theirs' where id = $1", post.id);
    for (let tries = 0; tries < 2; tries++) {
      await submit(page, { body: "Mine", title: "A post" });
      await expect(alertIn(page)).toContainText("changed after you opened it");
    }
    await expect(page.getByLabel("Body")).toHaveValue("Mine");
    expect(await bodyOf(post)).toBe("Theirs");
    await click(page, "Replace it with my text");
    await expect.poll(() => bodyOf(post)).toBe("Mine");
  });
}

test("a body at the limit is saved, and one byte more is refused with the limit", async () => {
  const as = await makePerson();
  const create = (size) =>
    act("createPost", { workspace: as.workspace, title: "Long", body: "x".repeat(size) }, { as });
  expect((await create(204_800)).status).toBe(303);
  expect((await create(204_801)).message).toBe("Body can be at most 200 KB.");
});

test("a long edit outlives an expired sign-in and a new deployment", async ({ page, user, expectedErrors }) => {
  expectedErrors.push(/409/);
  const post = await makePost(user);
  await open(page, pathOf(post));
  await sql("delete from sessions where user_id = $1", user.id);
  await submit(page, { body: "An hour of work", title: "A post" });
  await expect(alertIn(page)).toContainText("sign-in has expired");

  // After a deployment, the page's action ids are ones that the server does not know.
  await beSignedIn(page, { ...user, ...(await addSession(user.id)) });
  await page.route(pathOf(post), (route) =>
    route.continue({ headers: { ...route.request().headers(), "next-action": "60".padEnd(42, "0") } }),
  );
  await click(page, "Save");
  await expect(alertIn(page)).toContainText("What you typed is still here");

  await page.unrouteAll();
  await click(page, "Save");
  await expect.poll(() => bodyOf(post)).toBe("An hour of work");
});

test("the list is paged", async ({ page, user }) => {
  await sql(
    "insert into posts (workspace_id, title) select $1, 'Post ' || n from generate_series(1, 25) n",
    user.workspace,
  );
  await page.goto(`/w/${user.workspace}/posts`);
  const items = page.getByRole("list", { name: "Posts" }).getByRole("listitem");
  await expect(items).toHaveCount(20);
  await click(page, "Next page");
  await expect(items).toHaveCount(5);
});

/** Each is the status that a page shows, what happens behind its back, and the buttons that must then do nothing. */
const STALE = [
  ["trashed", ["status = 'draft'", "status = 'published'"], ["Delete for good", "Delete it"], "is published now"],
  [
    "trashed",
    ["status = 'draft'", "body = 'New work'", "status = 'trashed'"],
    ["Delete for good", "Delete it"],
    "was changed",
  ],
  ["trashed", ["status = 'draft'", "status = 'published'"], ["Restore"], "is published now"],
  ["draft", ["status = 'trashed'"], ["Publish"], "is in the trash now"],
  ["draft", ["body = 'Not ready'"], ["Publish"], "was changed"],
  ["published", ["status = 'trashed'"], ["Unpublish"], "is in the trash now"],
  ["draft", ["status = 'trashed'"], ["Save"], "is in the trash now"],
  ["draft", ["status = 'published'"], ["Save"], "is published now"],
];

test("an old tab neither destroys, publishes nor revives a post that has moved on", async ({ page, user }) => {
  for (const [status, changes, buttons, reason] of STALE) {
    const post = await makePost(user, { status });
    await open(page, pathOf(post));
    for (const change of changes) await sql(`update posts set ${change} where id = $1`, post.id);
    const stored = () => sql("select status, version, xmin::text from posts where id = $1", post.id);
    const before = await stored();
    for (const button of buttons) await click(page, button);
    await expect(alertIn(page), `${buttons} after ${changes}`).toContainText(reason);
    expect(await stored()).toEqual(before);
  }
});

test("after an action that leads elsewhere, Back shows a page as it is now", async ({ page, user }) => {
  await makePost(user, { title: "Older" });
  await open(page, `/w/${user.workspace}/posts`);
  await click(page, "New post");
  await page.waitForURL(/new$/);
  await submit(page, { body: "Text", title: "Newer" });
  await page.waitForURL(/posts\/[\da-f-]{36}$/);
  await page.goBack();
  await page.goBack();
  await see(page.getByRole("list", { name: "Posts" }), "Newer");
});
