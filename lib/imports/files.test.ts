import { strToU8, zipSync } from "fflate";
import sharp from "sharp";
import { expect, test } from "vitest";
import { insert, makeMember, makePost, makeTeam, makeUser, rpc, scopeOf, sql, value } from "@/tests/support/data";
import { preview, PUBLISH, run } from "@/tests/support/post-imports";
import { config } from "../config";
import { addFile, listFiles } from "../files/queries";
import { fileStore } from "../files/store";
import { exportPosts } from "../posts/export";
import { discardImport, getImport } from "./queries";

const PNG = await sharp({ create: { width: 4, height: 4, channels: 3, background: "teal" } })
  .png()
  .toBuffer();
const PDF = Buffer.from("%PDF-1.4\n".padEnd(100));
const NOTES = zipSync({
  "a.md": strToU8("![Good](good.png) ![Bad](bad.png)"),
  "good.png": PNG,
  "bad.png": strToU8("<svg/>"),
});

const fileCount = (user) => value("select count(*)::int from files where workspace_id = $1", user.workspace);

test("our own zip comes back whole in another workspace, with the files that no text links to", async () => {
  const [from, to] = [await makeUser(), await makeUser()];
  const scope = await scopeOf(from);
  const image = await addFile(scope, { name: "My picture.png", bytes: PNG });
  const dates = { created_at: "2020-01-01Z", published_at: "2020-02-02Z" };
  const post = await makePost(from, { status: "published", body: `<!-- a --> ![A](${image.url})`, ...dates });
  await insert("file_holds", { workspace_id: from.workspace, row_id: post.id, file_id: image.id });
  await addFile(scope, { name: "Terms (v2).pdf", bytes: PDF }, post.id);

  const id = await preview(to, await (await exportPosts(scope, "zip")).arrayBuffer());
  expect((await getImport(await scopeOf(to), id)).report).toMatchObject({ files: 2, notes: [] });
  const [copy] = await run(to, id, PUBLISH);
  const files = (await listFiles(await scopeOf(to), copy.id)).sort((a, b) => a.name.localeCompare(b.name));
  expect(files.map(({ name }) => name)).toEqual(["My picture.png", "Terms (v2).pdf"]);
  const { title, status, created_at, updated_at, published_at } = post;
  expect(copy).toMatchObject({
    title,
    status,
    created_at,
    updated_at,
    published_at,
    body: `<!-- a --> ![A](/api/files/${files[0].id})`,
  });
  expect(await fileStore().get(files[1].id)).toEqual(PDF);

  await sql("delete from imports where id = $1", id);
  expect(await fileCount(to)).toBe(2);
});

test("a zip's files meet an upload's checks and quota, and a preview that is left keeps none", async () => {
  const user = await makeUser();
  const notes = async (id) => (await getImport(await scopeOf(user), id)).report.notes[0];
  expect(await notes(await preview(user, NOTES))).toMatch(/1 file: bad.png \(This kind of file is not supported/);
  const again = await preview(user, NOTES);
  expect(await fileCount(user)).toBe(1);
  await discardImport(await scopeOf(user), again);
  expect(await fileCount(user)).toBe(0);

  await sql(
    "update usage set amount = $2 where workspace_id = $1 and kind = 'storage'",
    user.workspace,
    config.files.workspaceQuotaBytes,
  );
  expect(await notes(await preview(user, NOTES))).toMatch(/2 files: good.png \(This workspace can store at most/);
  expect(await fileCount(user)).toBe(0);
});

test("an import neither takes nor deletes someone else's upload, and can be all drafts", async () => {
  const owner = await makeUser();
  const workspace = await makeTeam(owner);
  const editor = { ...(await makeMember(workspace, "editor")), workspace };
  const { id: theirs } = await addFile(await scopeOf(owner, workspace), { name: "a.pdf", bytes: PDF });
  const { id } = await insert("imports", {
    workspace_id: workspace,
    author_id: editor.id,
    report: { total: 1 },
    file_ids: [theirs],
  });
  await rpc(editor, "stage_import", {
    p_id: id,
    p_posts: [{ title: "T", body: "", status: "published", files: [theirs] }],
  });

  expect(await run(editor, id)).toMatchObject([{ status: "draft", published_at: null }]);
  await sql("delete from imports where id = $1", id);
  expect([await fileCount(editor), await sql("select from file_holds where file_id = $1", theirs)]).toEqual([1, []]);
});
