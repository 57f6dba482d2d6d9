// An import publishes nothing unless it is asked to, and then only what it understood in full.
import sharp from "sharp";
import { expect, test } from "vitest";
import { makeUser, rpc, scopeOf } from "@/tests/support/data";
import { item, preview, PUBLISH, run, wxr, zip } from "@/tests/support/post-imports";
import { updatePost } from "../posts/queries";
import { getImport } from "./queries";
import { readImport } from "./read";

const PNG = await sharp({ create: { width: 4, height: 4, channels: 3, background: "teal" } })
  .png()
  .toBuffer();
const read = (content, name) => readImport([{ name, bytes: Buffer.from(content) }]);
const note = (body, front = "") => `---\ntitle: T\nstatus: published\ndate: 2024-01-01\n${front}\n---\n\n${body}`;
const cell = (text) => `"${text.replaceAll('"', '""')}"`;

/** One published post in each format, with a text and perhaps a field of its own. */
const FORMATS = {
  "a.md": (body, [name, value] = []) => note(body, name && `${name}: ${value}`),
  "a.csv": (body, [name = "tags", value = ""] = []) => `title,status,body,${name}\nT,published,${cell(body)},${value}`,
  "a.json": (body, [name = "tags", value] = []) =>
    JSON.stringify([{ title: "T", status: "published", body, [name]: value }]),
  "a.xml": (body, [name = "x", value = ""] = []) =>
    wxr(
      item(
        "T",
        body,
        `<wp:status>publish</wp:status><wp:postmeta><wp:meta_key>${name}</wp:meta_key><wp:meta_value>${value}</wp:meta_value></wp:postmeta>`,
      ),
    ),
};

async function doubtedIn(body, field?) {
  const formats = [];
  for (const [name, write] of Object.entries(FORMATS))
    if ((await read(write(body, field), name)).posts[0].doubts) formats.push(name);
  return formats;
}

test.each([
  ['Open\n\n<div style="display:none">\n\nSecret\n\n</div>'],
  ['# Open\n\n<div style="DISPLAY: none">\n\n**Secret**\n\n</div>'],
  ['Open\n\n<div class="vip">\n\nSecret\n\n</div>'],
  ["<template>\n\nSecret\n\n</template>"],
  ["Open <!-- Secret --> open"],
  ['Open <span class="vip">Secret</span>'],
  ['Open <span style="color:white">Secret</span>'],
  ['<p data-tier="gold">Secret</p>'],
  ["Open <x-gate>Secret</x-gate>"],
  ["Open {% if false %}Secret{% endif %}"],
  ["Open [vip]Secret[/vip]"],
  ['Open <img src="gone.png">'],
  ["See /api/files/01234567-0123-0123-0123-0123456789ab"],
  ["Open", ["Members only", "yes"]],
  ["Open", ["Nur Mitglieder", "ja"]],
  ["Open", ["tags", "private"]],
])("%j with %j is a doubt in every format", async (body, field) => {
  expect(await doubtedIn(body, field)).toEqual(Object.keys(FORMATS));
});

test.each([
  ["Plain **words**, 1 < 2 [sic]"],
  ['<p class="has-text-align-center">A <a href="https://a.test">link</a></p>'],
  ["Open", ["tags", "garden"]],
  ["Open", ["Members only", "no"]],
])("%j with %j is none", async (body, field) => {
  expect(await doubtedIn(body, field)).toEqual([]);
});

test("paragraphs that a wrapper hid make a draft, which still shows the wrapper", async () => {
  const body = 'Open\n\n<div style="display:none">\n\nSecret\n\n</div>';
  expect((await read(note(body), "a.md")).posts).toMatchObject([{ status: "draft", body }]);
});

test.each([
  ["a bare name", "![](cover.jpg)", {}, undefined],
  ["the end of a path", "![](/img/cover.jpg)", {}, undefined],
  ["another site's path", "![](https://other.test/content/draft/cover.jpg)", {}, undefined],
  ["a path", "![](../draft/Cover.jpg)", {}, "content/draft/cover.jpg"],
  ["a path from the root", "![](/img/cover.jpg)", { "static/img/cover.jpg": PNG }, "static/img/cover.jpg"],
  ["its own folder first", "![[cover.jpg]]", { "content/open/cover.jpg": PNG }, "content/open/cover.jpg"],
  ["a name, in Obsidian", "![[cover.jpg]]", {}, "content/draft/cover.jpg"],
  ["a name that two files have", "![[cover.jpg]]", { "other/cover.jpg": PNG }, undefined],
])("a link by %s finds the right file or none", async (_by, link, more, expected) => {
  const names = ["content/draft/cover.jpg", ...Object.keys(more)];
  const { posts, files } = await read(
    zip({ "content/open/index.md": note(link), ...Object.fromEntries(names.map((name) => [name, name])) }),
    "a.zip",
  );
  expect(files.map(({ bytes }) => `${Buffer.from(bytes)}`)).toEqual(expected ? [expected] : []);
  expect(Boolean(posts[0].doubts)).toBe(!expected);
});

test("a file that the text names where no reader sees it is a doubt", async () => {
  const doubtsOf = async (body) =>
    (await read(zip({ "a.md": note(`${body}\n\n[old]: plan.png`), "plan.png": PNG }), "a.zip")).posts[0].doubts;
  expect([await doubtsOf("Hi"), await doubtsOf("![Plan][old]")]).toEqual([
    [expect.stringContaining("plan.png")],
    undefined,
  ]);
});

const SITE = zip({
  "clean.md": note("Fine").replace("T", "Clean"),
  "lost.md": note("![](gone.png)").replace("T", "Lost"),
  "refused.md": note("![](bad.png)").replace("T", "Refused"),
  "bad.png": "<svg/>",
});
const NEW_YEAR = new Date("2024-01-01Z");

test("everything is a draft by default, and gets its date back when it is published", async () => {
  const user = await makeUser();
  const id = await preview(user, SITE);
  const posts = await run(user, id);
  expect(posts).toMatchObject(Array(3).fill({ status: "draft", published_at: null, publication_date: NEW_YEAR }));
  expect((await rpc(user, "start_import", { p_id: id, ...PUBLISH })).status).toBe(409);
  expect((await updatePost(await scopeOf(user), posts[0].id, { status: "published" })).published_at).toMatch(
    /^2024-01-01T00:00/,
  );
});

test("the choice to publish leaves out each post with a doubt, and the preview lists them", async () => {
  const user = await makeUser();
  const id = await preview(user, SITE);
  expect((await getImport(await scopeOf(user), id)).report).toMatchObject({
    toPublish: ["Clean"],
    heldBack: [
      { title: "Lost", doubts: [expect.stringContaining("gone.png")] },
      { title: "Refused", doubts: [expect.stringContaining("bad.png")] },
    ],
  });
  const posts = await run(user, id, PUBLISH);
  expect(posts.map(({ status, import_doubts }) => [status, import_doubts?.length])).toEqual([
    ["published", undefined],
    ["draft", 1],
    ["draft", 1],
  ]);
  expect((await updatePost(await scopeOf(user), posts[1].id, { status: "published" })).import_doubts).toBeNull();
});
