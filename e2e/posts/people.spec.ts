import { addSession, join, makePost, makeTeam, sql, value } from "@/tests/support/data";
import { alertIn, click, expect, expectAccessible, open, see, test } from "../support/fixtures";
import { act } from "../support/http";
import { beSignedIn, makePerson } from "../support/people";
import { isTranslated, translate } from "../support/translator";

const PHONE = { width: 360, height: 640 };
const pathOf = (post) => `/w/${post.workspace_id}/posts/${post.id}`;
const rows = (page) => page.getByRole("list", { name: "Posts" }).getByRole("listitem");
const draftCount = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("draft:")).length);

test("several posts are published, trashed and restored at once, except those that have moved on", async ({
  page,
  user,
}) => {
  const [one, two] = [await makePost(user, { title: "One" }), await makePost(user, { title: "Two" })];
  const statuses = () =>
    value("select string_agg(status, ' ' order by title) from posts where workspace_id = $1", user.workspace);
  await translate(page);
  await open(page, `/w/${user.workspace}/posts`);
  await isTranslated(page);
  await sql("update posts set body = 'Not ready' where id = $1", two.id);
  await page.getByLabel("Select all on this page").check();
  for (const button of ["Publish", "Publish them"]) await click(page, button);
  await expect(alertIn(page)).toContainText("Published 1 post. Left 1 that changed");
  expect(await statuses()).toBe("published draft");

  for (const button of ["Trash", "Move to trash"]) await click(page, button);
  await see(page, "Trashed 2 posts.");
  await page.getByLabel("Status").selectOption("trashed");
  await page.getByLabel("Select One").check();
  await click(page, "Restore");
  await expect(rows(page)).toHaveText([/Two/]);
  expect(await statuses()).toBe("draft trashed");

  await open(page, `/w/${user.workspace}/settings/audit?action=post.deleted`);
  await see(page, "moved the post “One” to the trash");
  await sql("delete from posts where id = $1", one.id);
  await page.reload();
  await see(page, "Test user moved a post to the trash");
});

test("a team's list names authors, marks matches, fits a phone, and lets an editor tick only their own", async ({
  page,
  user,
}) => {
  const owner = await makePerson({ name: "The owner" });
  const workspace = await makeTeam(owner);
  await join(workspace, user, "editor");
  const theirs = await makePost(
    { ...owner, workspace },
    { title: "Masterplan", body: `${"Filler. ".repeat(99)}\n\nThe **plan** is late.` },
  );
  await makePost({ ...user, workspace }, { title: "שלום עולם" });
  await page.setViewportSize(PHONE);
  await open(page, `/w/${workspace}/posts`);
  await expect(page.getByRole("link", { name: "שלום עולם" })).toHaveCSS("direction", "rtl");
  await expect(page.getByLabel("Select Masterplan")).toBeDisabled();
  const forced = { workspace, change: "publish", rows: `${theirs.id}:1` };
  expect((await act("changePosts", forced, { as: user })).message).toContain("Published 0 posts.");
  const isWhole = (menu) => {
    const copy = Object.assign(menu.cloneNode(true), { className: "control w-auto" });
    document.body.append(copy);
    return menu.offsetWidth >= copy.offsetWidth && !copy.remove();
  };
  expect(await page.getByLabel("Order").evaluate(isWhole)).toBe(true);

  await open(page, `/w/${workspace}/posts?q=plan`);
  await expect(rows(page)).toHaveText([/Masterplan… The plan is late.The owner/]);
  await expect(page.locator("mark")).toHaveText(["plan", "plan"]);
});

test("a public post has the reader's day, scrolls a wide table, and is easy to read in both themes", async ({
  openBrowser,
}) => {
  const wide = `${"| Extraordinarily ".repeat(8)}|\n${"|-".repeat(8)}|\n`;
  const code = "```js\n// A note\nfunction name(a = 1) { return 'text'; }\n```";
  const body = `[Down](#content)\n\n${wide}\n- [x] Done[^1]\n\n${code}\n\nمرحبا\n\n## Content\n\n[^1]: Note`;
  const post = await makePost(await makePerson(), { body, status: "published", published_at: "2020-03-25T23:30:00Z" });
  const page = await openBrowser(undefined, { timezoneId: "Pacific/Auckland", viewport: PHONE });
  await open(page, `/p/${post.id}`);
  await expect(page.locator("time")).toHaveText("Mar 26, 2020");
  await expect(page.getByText("مرحبا")).toHaveCSS("direction", "rtl");
  expect(
    await page.locator(".table-scroll").evaluate((box) => [box.scrollWidth > box.clientWidth, box.offsetHeight < 60]),
  ).toEqual([true, true]);
  await click(page, "Down");
  await expect(page.locator("h2:target")).toHaveText("Content");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
});

test("the editor names its tab, shows the title once, and keeps Save in sight on a phone", async ({ page, user }) => {
  await page.setViewportSize(PHONE);
  await open(page, pathOf(await makePost(user, { title: "Only once", body: "Line\n\n".repeat(60) })));
  await expect(page).toHaveTitle(/^Only once · /);
  expect((await page.getByRole("heading", { name: "Only once" }).boundingBox()).height).toBeLessThanOrEqual(1);
  await expect(page.getByRole("button", { name: "Save", exact: true })).toBeInViewport({ ratio: 1 });
});

test("formats work beside spaces, in Chinese and across lines, and their keys on any layout", async ({
  page,
  user,
}) => {
  await open(page, `/w/${user.workspace}/posts/new`);
  const body = page.getByLabel("Body");
  for (const [text, [start, end], key, code, formatted] of [
    ["one word two", [4, 9], "B", "KeyB", "one **word** two"],
    ["这是重点内容", [2, 4], "ш", "KeyI", "这是*重点*内容"],
    ["a **b** c", [4, 5], "i", "KeyG", "a ***b*** c"],
    ["- one\n- two\n", [0, 12], "b", "KeyB", "- **one**\n- **two**\n"],
  ]) {
    await body.fill(text);
    await body.evaluate((area, range) => area.setSelectionRange(...range), [start, end]);
    for (const expected of [formatted, text]) {
      await body.dispatchEvent("keydown", { key, code, ctrlKey: true });
      await expect(body).toHaveValue(expected);
    }
  }
  for (const [text, tool, formatted] of [
    ["**word**", "Bold", "word"],
    ["- a\n- b", "Numbered list", "1. a\n1. b"],
    ["https://a.test", "Link", "[https://a.test](https://a.test)"],
    ["a\nb", "Code", "```\na\nb\n```\n"],
  ]) {
    await body.fill(text);
    await body.selectText();
    await click(page, tool);
    await expect(body).toHaveValue(formatted);
  }
});

test("two new posts keep a draft each, through a reload, a closed tab and a sign-out elsewhere", async ({
  page,
  user,
  context,
}) => {
  const path = `/w/${user.workspace}/posts/new`;
  context.on("dialog", (dialog) => dialog.accept());
  const tabs = [page, await context.newPage()];
  for (const [index, tab] of tabs.entries()) {
    await open(tab, path);
    await expect(tab.getByLabel("Body")).toHaveValue("");
    await tab.getByLabel("Body").fill(`Text ${index}`);
    await expect.poll(() => draftCount(tab)).toBe(index + 1);
  }
  for (const [index, tab] of tabs.entries()) {
    await tab.reload();
    await expect(tab.getByLabel("Body")).toHaveValue(`Text ${index}`);
  }
  await tabs[1].close();
  const next = await context.newPage();
  await open(next, path);
  await expect(next.getByLabel("Body")).toHaveValue("Text 1");

  await click(next, "Sign out");
  await see(page, "You signed out in another tab");
  await expect.poll(() => draftCount(page)).toBe(1);
  await page.close();
  await beSignedIn(next, { ...user, ...(await addSession(user.id)) });
  await open(next, path);
  await expect(next.getByLabel("Body")).toHaveValue("Text 0");
});
