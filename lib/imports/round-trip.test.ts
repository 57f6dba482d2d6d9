// The rule: an export that is imported and published gives the same posts and the same files.
import { randomBytes } from "node:crypto";
import { SupabaseClient } from "@supabase/supabase-js";
import fc from "fast-check";
import sharp from "sharp";
import { afterAll, expect, test, vi } from "vitest";
import { startStorage } from "@/tests/stand-ins/storage";
import { makePost, makeUser, scopeOf, sql } from "@/tests/support/data";
import { preview, PUBLISH, run, zip } from "@/tests/support/post-imports";
import { config } from "../config";
import { transport } from "../db/transport";
import { addFile } from "../files/queries";
import { bucketStore, fileStore } from "../files/store";
import { exportPosts } from "../posts/export";
import { listParts, partSchema } from "../posts/parts";
import { postSchema } from "../posts/schema";

const chosen = vi.hoisted(() => ({}));
vi.mock("../files/store", async (original) => {
  const real = await original();
  return { ...real, fileStore: () => chosen.store ?? real.fileStore() };
});
const storage = await startStorage("files", "key");
afterAll(storage.stop);
const client = new SupabaseClient(storage.url, "key", {
  accessToken: async () => "key",
  global: { fetch: transport },
  realtime: { transport: class {} },
});
const bucket = bucketStore(client.storage.from("files"));

const picture = () =>
  sharp(Buffer.from(Array.from({ length: 768 }, (_, n) => (n * 37) % 251)), {
    raw: { width: 16, height: 16, channels: 3 },
  });
const CONTENTS = [
  ...(await Promise.all(["png", "jpeg", "webp", "gif"].map((format) => picture().toFormat(format).toBuffer()))),
  Buffer.from("%PDF-1.4\n".padEnd(100)),
];

const AWKWARD = [
  ...[
    "=1+1",
    "'",
    "'=",
    "-",
    "@",
    '"',
    ",",
    ";",
    "\t",
    "\n",
    " ",
    "---\n",
    "\\",
    "#",
    ": ",
    "\uFEFF",
    "title",
    "null",
    "0000-00",
  ],
  ...[".", "..", "/", "_", ".zip", "x".repeat(59), "🌅", "東京", "مرحبا", "हिन्दी", "e\u0301", "\u202e"],
  ...[
    "<p>",
    "<!--",
    "[[a]]",
    "![a](b.png)",
    "%%",
    "`",
    "<div hidden>",
    "<en-export",
    'xmlns:wp="http://wordpress.org/export/',
  ],
];
const text = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "binary", maxLength: 4 })), { maxLength: 6 })
  .map((parts) => parts.join(""));
const moment = fc
  .tuple(fc.date({ min: new Date("1950"), max: new Date("2090"), noInvalidDate: true }), fc.constantFrom(/T.*/, /Z/))
  .map(([date, end]) => date.toISOString().replace(end, (cut) => (cut === "Z" ? "456Z" : "T00:00:00Z")));
const post = fc.record({
  fields: fc
    .record({ title: text, body: text })
    .map((raw) => postSchema.safeParse(raw).data)
    .filter(Boolean),
  status: fc.constantFrom("draft", "published", "published", "trashed"),
  updated_at: moment,
  publication_date: fc.option(moment),
  // Which files it holds, and how its text links to each.
  uses: fc.uniqueArray(fc.tuple(fc.nat(3), fc.constantFrom("", "![a](%)", "`%`")), {
    selector: ([file]) => file,
    maxLength: 3,
  }),
});
const workspace = fc.record({
  posts: fc.uniqueArray(fc.tuple(moment, post), { selector: ([at]) => at, minLength: 1, maxLength: 8 }),
  files: fc.array(fc.tuple(text, fc.constantFrom(...CONTENTS)), { minLength: 4, maxLength: 4 }),
});

const hold = (user, post, file) =>
  sql("insert into file_holds values ($1, $2, $3) on conflict do nothing", user.workspace, post, file.id);

async function fill({ posts, files }, withFiles) {
  const [user, stored] = [await makeUser(), []];
  const scope = await scopeOf(user);
  if (withFiles) for (const [name, bytes] of files) stored.push(await addFile(scope, { name: `${name}.png`, bytes }));
  for (const [created_at, { fields, uses, ...columns }] of posts) {
    const used = withFiles ? uses : [];
    const body = fields.body + used.map(([file, link]) => link.replace("%", stored[file].url)).join("\n");
    const { id } = await makePost(user, { ...fields, ...columns, body, created_at });
    for (const [file] of used) await hold(user, id, stored[file]);
  }
  return user;
}

/** A workspace's posts, with each file in place of its id. */
async function contentsOf({ workspace }) {
  const files = new Map();
  for (const { id, name, type } of await sql("select * from files where workspace_id = $1", workspace))
    files.set(
      id,
      `${name} ${type} ${await crypto.subtle.digest("SHA-1", await fileStore().get(id)).then((hash) => Buffer.from(hash).toString("hex"))}`,
    );
  const posts = await sql(
    `select title, body, status, created_at::text, updated_at::text, published_at::text, publication_date::text,
       array(select file_id::text from file_holds where row_id = posts.id) as held
     from posts where workspace_id = $1 and trashed_at is null order by created_at`,
    workspace,
  );
  return posts.map(({ body, held, ...post }) => ({
    ...post,
    body: body.replace(/(?<=\/api\/files\/)[\da-f-]{36}/g, (id) => files.get(id)),
    held: held.map((id) => files.get(id)).sort(),
  }));
}

const exported = async (user, format, part?) => (await exportPosts(await scopeOf(user), format, part)).arrayBuffer();

test.each([
  ["a zip, on disk", "zip", undefined],
  ["a zip, in a bucket", "zip", bucket],
  ["CSV", "csv", undefined],
  ["JSON", "json", undefined],
])("%s comes back the same", { timeout: 600_000 }, async (_name, format, store) => {
  chosen.store = store;
  const comesBack = fc.asyncProperty(workspace, async (drawn) => {
    fc.pre(drawn.posts.some(([, { status }]) => status !== "trashed"));
    const [from, to] = [await fill(drawn, format === "zip"), await makeUser()];
    await run(to, await preview(to, await exported(from, format), `posts.${format}`), PUBLISH);
    expect(await contentsOf(to)).toEqual(await contentsOf(from));
  });
  await fc.assert(comesBack, {
    seed: 20261225 + format.length + Boolean(store),
    numRuns: Number(process.env.SEQUENCES ?? 15),
    endOnFailure: true,
  });
  chosen.store = undefined;
});

test(
  "an export that is too much for one import comes in parts that are not, even for one post",
  { timeout: 180_000 },
  async ({ onTestFinished }) => {
    const limits = { ...config.imports };
    onTestFinished(() => void Object.assign(config.imports, limits));
    Object.assign(config.imports, { maxZipBytes: 100_000, maxBytes: 60_000, maxPosts: 3 });
    const [from, to] = [await makeUser(), await makeUser()];
    const scope = await scopeOf(from);
    const pdf = async () =>
      addFile(scope, { name: "a.pdf", bytes: Buffer.concat([CONTENTS.at(-1), randomBytes(30_000)]) });
    const shared = await pdf();
    for (const [day, count] of [0, 1, 7, 0, 0, 0, 0, 2, 2, 2, 5, 3, 1].entries()) {
      const files = day % 3 ? [] : [shared];
      while (files.length < count) files.push(await pdf());
      const body = files.map(({ url }) => `[a](${url})`).join("\n") + "Words. ".repeat(day === 4 ? 8000 : 10);
      const { id } = await makePost(from, { body, status: "published", created_at: `2020-01-${day + 10}Z` });
      for (const file of files) await hold(from, id, file);
    }

    let [count, next] = [0, undefined];
    do {
      const listed = await listParts(scope, next);
      for (const part of listed.parts) {
        const bytes = await exported(from, "zip", partSchema.parse(part));
        expect(bytes.byteLength).toBeLessThanOrEqual(100_000);
        await run(to, await preview(to, bytes), PUBLISH);
      }
      [count, next] = [count + listed.parts.length, listed.next];
    } while (next);
    expect(count).toBeGreaterThan(10);
    expect(await contentsOf(to)).toEqual(await contentsOf(from));
  },
);

const [POST, FILE] = [crypto.randomUUID(), crypto.randomUUID()];
const ownPost = (more) =>
  `---\nid: "${POST}"\ntitle: "T"\nstatus: "published"\ncreated_at: "2020-01-01T00:00:00Z"\nupdated_at: "2020-01-01T00:00:00Z"\n${more}---\n\n![](/api/files/${FILE})`;

test("the names that earlier exports gave a long title and a picture are read", async () => {
  const user = await makeUser();
  const upload = zip({
    [`posts/.and-more-${POST}.md`]: ownPost(`files:\n  ${FILE}: "🌅.png"\n`),
    [`files/${FILE}-png`]: CONTENTS[0],
  });
  await run(user, await preview(user, upload), PUBLISH);
  expect(await contentsOf(user)).toMatchObject([{ status: "published", held: [expect.stringContaining("🌅.png")] }]);
});

test("a link to a file that its post did not hold gains it by no import, and a false seal spares no cleaning", async () => {
  const user = await makeUser();
  const dirty = Buffer.concat([CONTENTS[0], Buffer.from("<?php")]);
  const manifest = JSON.stringify({ [FILE]: { name: "a.png", seal: "0".repeat(64), ahead: true } });
  const upload = zip({
    [`posts/t-${POST}.md`]: ownPost(""),
    [`files/${FILE}-a.png`]: dirty,
    "files/manifest.json": manifest,
  });
  await run(user, await preview(user, upload), PUBLISH);
  expect(await contentsOf(user)).toMatchObject([{ status: "draft", held: [] }]);
  const [{ id }] = await sql("select id from files where workspace_id = $1", user.workspace);
  expect((await fileStore().get(id)).includes("<?php")).toBe(false);
});
