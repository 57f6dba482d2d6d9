import { anon, dataApi, makePost, rpc, value } from "@/tests/support/data";
import { click, expect, open, see, test } from "../support/fixtures";
import { submit } from "../support/people";

test("the toolbar and the shortcuts format and save", async ({ page, user }) => {
  const post = await makePost(user, { body: "word" });
  await open(page, `/w/${user.workspace}/posts/${post.id}`);
  const body = page.getByLabel("Body");
  await body.selectText();
  await body.press("Control+b");
  await click(page, "Quote");
  await expect(body).toHaveValue("> **word**");
  await body.press("Control+s");
  await see(page, "Saved.");
  expect(await value("select body from posts where id = $1", post.id)).toBe("> **word**");
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(0);
});

test("a draft warns before leaving, outlives a reload, and is cleared at sign-out", async ({ page, user }) => {
  await page.goto(`/w/${user.workspace}/posts/new`, { waitUntil: "networkidle" });
  await page.getByLabel("Body").fill("Half a thought");
  page.once("dialog", (dialog) => dialog.dismiss());
  await Promise.all([page.waitForEvent("dialog"), click(page, "Posts")]);
  await expect(page).toHaveURL(/new$/);

  page.on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await see(page, "Your unsaved draft is restored.");
  await expect(page.getByLabel("Body")).toHaveValue("Half a thought");
  expect(await page.evaluate(() => Object.values(localStorage))).toEqual([expect.not.stringContaining("thought")]);
  await click(page, "Sign out");
  await see(page, "You are signed out.");
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(0);
});

test("an earlier version is viewed and restored, and a deletion undone", async ({ page, user }) => {
  const post = await makePost(user, { body: "First words" });
  await open(page, `/w/${user.workspace}/posts/${post.id}`);
  await submit(page, { body: "Second words", title: "Changed" });
  await click(page, "History");
  await click(page, "View");
  await see(page, "First words");
  await click(page, "Restore this version");
  await expect(page.getByLabel("Body")).toHaveValue("First words");

  await click(page, "Delete");
  await click(page, "Move to trash");
  await see(page, "No posts yet");
  await click(page, "Undo");
  await expect(page.getByLabel("Body")).toHaveValue("First words");
});

test("the list filters by status, and sorts", async ({ page, user }) => {
  for (const [title, status] of [
    ["A", "draft"],
    ["B", "published"],
    ["C", "trashed"],
  ])
    await makePost(user, { title, status });
  const titles = page.getByRole("list", { name: "Posts" }).getByRole("link");
  for (const [query, expected] of [
    ["", ["B", "A"]],
    ["sort=title", ["A", "B"]],
    ["status=published", ["B"]],
    ["status=trashed&q=body", ["C"]],
  ]) {
    await page.goto(`/w/${user.workspace}/posts?${query}`);
    await expect(titles).toHaveText(expected);
  }
  await click(page, "C");
  await click(page, "Delete for good");
  await click(page, "Delete it");
  await see(page, "No posts match");
});

test("a published post is anyone's to read but nobody's to list, until it is unpublished", async ({
  page,
  user,
  openBrowser,
  expectedErrors,
}) => {
  expectedErrors.push(/404/);
  const [post, visitor] = [await makePost(user, { title: "News <b>", body: "**Big** news" }), await openBrowser()];
  const status = async () => (await visitor.goto(`/p/${post.id}`)).status();
  expect(await status()).toBe(404);
  await page.goto(`/w/${user.workspace}/posts/${post.id}`);
  await click(page, "Publish");
  await see(page, "Public page");
  expect(await status()).toBe(200);
  await expect(visitor).toHaveTitle(/^News <b>/);
  await expect(visitor.locator('meta[property="og:description"]')).toHaveAttribute("content", "Big news");
  expect(JSON.stringify((await rpc(anon, "published_post", { p_id: post.id })).body)).not.toMatch(
    new RegExp(`${user.id}|${user.workspace}`),
  );
  expect((await dataApi(anon, "GET", "posts")).status).toBe(401);

  await click(page, "Unpublish");
  await see(page, /^Draft/);
  expect(await status()).toBe(404);
});
