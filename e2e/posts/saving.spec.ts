// Saves that are slow, lost, refused or stale, and what the list does with its ticks.
import { makePost, sql, value } from "@/tests/support/data";
import { alertIn, click, expect, open, see, test } from "../support/fixtures";
import { pdfOf } from "../support/http";
import { holdAnswers, loseAnswer } from "../support/network";
import { makePerson, submit } from "../support/people";

const pathOf = (post) => `/w/${post.workspace_id}/posts/${post.id}`;
const stored = (user) =>
  sql("select title, body, status from posts where workspace_id = $1 order by title", user.workspace);
const pdf = (name) => ({ name, mimeType: "application/pdf", buffer: pdfOf(50) });
const ON_ITS_PAGE = /posts\/[\da-f-]{36}$/;

for (const how of ["at once", "after more typing", "after a reload"])
  test(`a first save whose answer is lost makes one post when it is sent again ${how}`, async ({
    page,
    user,
    expectedErrors,
  }) => {
    expectedErrors.push(/ERR_FAILED/);
    page.on("dialog", (dialog) => dialog.accept());
    await open(page, `/w/${user.workspace}/posts/new`);
    await loseAnswer(page);
    await submit(page, { body: "Text", title: "Once" });
    await expect(alertIn(page)).toContainText("No answer came");
    if (how === "after more typing") await page.getByLabel("Body").fill("Text, and more");
    if (how === "after a reload") await page.reload().then(() => see(page, "Your unsaved draft is restored."));
    const body = await page.getByLabel("Body").inputValue();
    await click(page, "Save");
    await page.waitForURL(ON_ITS_PAGE);
    expect(await stored(user)).toEqual([{ title: "Once", body, status: "draft" }]);
  });

test("an edit whose answer is lost does not conflict with itself, though more is typed", async ({
  page,
  user,
  expectedErrors,
}) => {
  expectedErrors.push(/ERR_FAILED/);
  await open(page, pathOf(await makePost(user)));
  await loseAnswer(page);
  await submit(page, { body: "Text", title: "Edited" });
  await expect(alertIn(page)).toContainText("No answer came");
  await submit(page, { body: "Text, and more", title: "Edited" });
  await expect.poll(() => stored(user)).toMatchObject([{ body: "Text, and more" }]);
  await see(page, "Up to date");
});

test("what is typed and uploaded during a first save is on the post's page, with the cursor", async ({
  page,
  user,
}) => {
  await open(page, `/w/${user.workspace}/posts/new`);
  const release = await holdAnswers(page);
  await submit(page, { body: "Saved", title: "New" });
  await page.getByLabel("Body").fill("Saved, then typed ");
  await page.getByLabel("Attach a file").setInputFiles(pdf("late.pdf"));
  release();
  await page.waitForURL(ON_ITS_PAGE);
  await see(page, "Unsaved changes");
  await page.keyboard.type("end");
  await expect(page.getByLabel("Body")).toHaveValue(/^Saved, then typed \[late.pdf\]\(\S+\)\nend$/);
  await click(page, "Save");
  await expect.poll(() => stored(user)).toMatchObject([{ body: expect.stringMatching(/end$/) }]);
});

test("each of several files is tried, and one that is refused is named", async ({ page, user, expectedErrors }) => {
  expectedErrors.push(/415/);
  await open(page, pathOf(await makePost(user, { body: "" })));
  await page
    .getByLabel("Attach a file")
    .setInputFiles([pdf("one.pdf"), { ...pdf("two.txt"), buffer: Buffer.from("text") }, pdf("three.pdf")]);
  await expect(page.getByLabel("Body")).toHaveValue(/one.pdf[^]*three.pdf/);
  await expect(alertIn(page)).toContainText("two.txt: This kind of file is not supported");
});

for (const javaScriptEnabled of [true, false])
  test(`an error comes into view and takes the focus (script: ${javaScriptEnabled})`, async ({ openBrowser }) => {
    const user = await makePerson();
    const [page, post] = [
      await openBrowser(user, { javaScriptEnabled }),
      await makePost(user, { body: "Line\n\n".repeat(100) }),
    ];
    await (javaScriptEnabled ? open(page, pathOf(post)) : page.goto(pathOf(post)));
    await sql("update posts set body = body || 'Theirs' where id = $1", post.id);
    await page.getByLabel("Preview").getByText("Line").last().scrollIntoViewIfNeeded();
    await click(page, "Save");
    await expect(alertIn(page)).toBeInViewport();
    await expect(alertIn(page)).toBeFocused();
  });

test("a stale editor that unpublishes cannot publish a text that it has not shown", async ({ page, user }) => {
  const post = await makePost(user, { status: "published", body: "Seen" });
  await open(page, pathOf(post));
  await sql("update posts set body = 'Unseen' where id = $1", post.id);
  await click(page, "Unpublish");
  await see(page, "A newer version has been saved");
  await click(page, "Publish");
  await expect(alertIn(page)).toContainText("changed after you opened it");
  expect(await stored(user)).toMatchObject([{ status: "draft" }]);

  await click(page, "Show it");
  await expect(page.getByLabel("Body")).toHaveValue("Unseen");
  await click(page, "Publish");
  await see(page, "Public page");
});

test("a restored version is shown, and a local draft is offered beside it, even on a slow device", async ({
  page,
  user,
}) => {
  page.on("dialog", (dialog) => dialog.accept());
  const post = await makePost(user, { body: "First" });
  await sql("update posts set body = 'Second' where id = $1", post.id);
  await open(page, pathOf(post));
  await page.getByLabel("Body").fill("Local");
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(1);
  // Every wait for a lock runs out at once.
  await page.addInitScript(() => (AbortSignal.timeout = () => AbortSignal.abort(new DOMException("", "TimeoutError"))));
  await page.reload();
  await see(page, /unsaved draft/);

  await open(page, `${pathOf(post)}/history?version=1`);
  await click(page, "Restore this version");
  await see(page, "You also have an unsaved draft of an earlier version");
  await expect(page.getByLabel("Body")).toHaveValue("First");
  await click(page, "Restore it");
  await expect(page.getByLabel("Body")).toHaveValue("Local");
});

test("a post keeps its date through unpublishing, and through Delete and Undo, and a day is that day everywhere", async ({
  openBrowser,
}) => {
  const user = await makePerson();
  const [page, post] = [
    await openBrowser(user, { timezoneId: "America/New_York" }),
    await makePost(user, { status: "published" }),
  ];
  await open(page, pathOf(post));
  await click(page, "Date");
  await submit(page, { date: "2999-01-01" });
  await see(page, "cannot be scheduled");
  await submit(page, { date: "2024-01-01" });
  await see(page, "dated Jan 1, 2024");
  for (const button of ["Unpublish", "Publish", "Delete", "Move to trash", "Undo"]) await click(page, button);
  await see(page, "Public page");
  await open(page, `/p/${post.id}`);
  await expect(page.locator("article time")).toHaveText("Jan 1, 2024");
});

test("Back ticks no other post, and the dialog names those that are ticked", async ({ page, user }) => {
  const posts = [];
  for (const title of ["One", "Two", "Three"]) posts.push(await makePost(user, { title }));
  await open(page, `/w/${user.workspace}/posts`);
  await page.getByLabel("Select Three").check();
  await page.getByLabel("Search posts").fill("one");
  await click(page, "Search");
  await page.waitForURL(/q=one/);
  await sql("update posts set body = 'Now first' where id = $1", posts[0].id);
  await page.goBack({ waitUntil: "networkidle" });
  for (const title of ["One", "Two"]) await expect(page.getByLabel(`Select ${title}`)).not.toBeChecked();

  await page.getByLabel("Select Three").uncheck();
  await page.getByLabel("Select Two").check();
  await click(page, "Publish");
  await expect(page.getByRole("dialog").locator("bdi")).toHaveText(["Two"]);
});

test("trashing the whole last page leads to the page before", async ({ page, user }) => {
  await sql(
    "insert into posts (workspace_id, author_id, title) select $1, $2, 'Post ' || n from generate_series(101, 142) n",
    user.workspace,
    user.id,
  );
  await open(page, `/w/${user.workspace}/posts?sort=title`);
  for (const first of ["Post 121", "Post 141"]) await click(page, "Next page").then(() => see(page, first));
  await page.getByLabel("Select all on this page").check();
  for (const button of ["Trash", "Move to trash"]) await click(page, button);
  await see(page, "Post 121");
  expect(await value("select count(trashed_at)::int from posts where workspace_id = $1", user.workspace)).toBe(2);
});
