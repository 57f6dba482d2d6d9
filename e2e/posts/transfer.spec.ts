import { buffer, text } from "node:stream/consumers";
import { strToU8, unzipSync, zipSync } from "fflate";
import { makePost, sql, value } from "@/tests/support/data";
import { click, expect, see, test } from "../support/fixtures";
import { fileForm, http, pdfOf } from "../support/http";
import { makePerson } from "../support/people";

async function preview(page, user, content) {
  await page.goto(`/w/${user.workspace}/posts/transfer`);
  await page
    .getByLabel("Files to import")
    .setInputFiles({ name: "posts.csv", mimeType: "text/csv", buffer: Buffer.from(content) });
  await click(page, "Preview import");
}

const countPosts = (user) => value("select count(*)::int from posts where workspace_id = $1", user.workspace);

test("a bad row is named and stops the import, and a formula stays text on the way out", async ({ page, user }) => {
  await preview(page, user, "title;date\r\nFine;2026-01-01\r\nUnclear;03/04/2026");
  await see(page, "posts.csv, row 3");
  await see(page, "day or its month first");

  await preview(page, user, "\uFEFFtitle;body\r\n=1+1;Text");
  await see(page.getByRole("list", { name: "Preview" }), "=1+1");
  expect(await countPosts(user)).toBe(0);
  await click(page, "Import 1 post");
  await see(page, "Imported 1 post.");

  await click(page, "Choose another file");
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "CSV")]);
  expect(await text(await download.createReadStream())).toContain(`"'=1+1","Text"`);
});

for (const publishes of [false, true])
  test(`the preview lists what can go public and what is lost (publishing: ${publishes})`, async ({ page, user }) => {
    const published = (title, body) => strToU8(`---\ntitle: ${title}\ndraft: false\n---\n${body}`);
    const files = {
      "a.md": published("Whole", "[Terms](terms.pdf)"),
      "b.md": published("Holed", "![Gone](gone.png)"),
      "terms.pdf": pdfOf(50),
    };
    await preview(page, user, zipSync(files));
    await see(page, "1 file will come along.");
    await expect(page.getByRole("list", { name: "Warnings" }).getByRole("listitem")).toHaveText([
      /Undated.* 2 posts/,
      /1 image: gone.png/,
    ]);
    await expect(page.getByRole("list", { name: "Left as drafts" }).getByRole("listitem")).toHaveText([
      /Holed.*gone.png/,
    ]);
    if (publishes) await page.getByLabel("Also publish 1 post").check();
    await click(page, "Import 2 posts");
    await see(page, publishes ? "Published 1 post." : "None is published.");
    await click(page, "See the posts");
    await expect(page.getByRole("listitem").filter({ hasText: "Needs review" })).toHaveText([/Holed/]);
    await click(page, "Whole");
    await see(page, `${publishes ? "Published" : "Draft"} · saved`);
    await see(page, "terms.pdf");
  });

test("10,000 posts are imported with progress, and 2,501 of one timestamp export once each", async ({ page, user }) => {
  test.slow();
  await preview(
    page,
    user,
    `title,body\n${Array.from({ length: 10_000 }, (_, n) => `Post ${n},Some words`).join("\n")}`,
  );
  await page.getByRole("button", { name: "Import 10,000 posts" }).click({ timeout: 60_000 });
  await expect(page.getByRole("progressbar")).toBeVisible();
  await makePost(user);
  await expect(page.getByText("Imported 10,000 posts.")).toBeVisible({ timeout: 60_000 });
  expect(await countPosts(user)).toBe(10_001);
  expect(await value("select amount::int from usage where workspace_id = $1 and kind = 'posts'", user.workspace)).toBe(
    10_001,
  );

  await page.goto(`/w/${user.workspace}/posts/transfer`);
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Part 2")]);
  const last = unzipSync(await buffer(await download.createReadStream()));
  expect([download.suggestedFilename(), Object.keys(last).length]).toEqual(["posts-2.zip", 1]);

  const as = await makePerson();
  await sql("insert into posts (workspace_id, title) select $1, 'Same' from generate_series(1, 2501)", as.workspace);
  const posts = await (await http(`/api/w/${as.workspace}/export?format=json`, { as })).json();
  expect([posts.length, new Set(posts.map(({ id }) => id)).size]).toEqual([2501, 2501]);
});

test("the zip holds each post's Markdown and its files, under safe names", async () => {
  const as = await makePerson();
  const post = await makePost(as, { title: "../../evil" });
  const { id } = await (
    await http(`/api/w/${as.workspace}/files?post=${post.id}`, {
      as,
      method: "POST",
      body: fileForm(pdfOf(50), "a.pdf"),
    })
  ).json();
  const zip = unzipSync(
    new Uint8Array(await (await http(`/api/w/${as.workspace}/export?format=zip`, { as })).arrayBuffer()),
  );
  expect(Object.keys(zip)).toEqual([`files/${id}-a.pdf`, `posts/evil-${post.id}.md`, "files/manifest.json"]);
});
