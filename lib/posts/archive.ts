// The entries of an export's zip. lib/imports/reading/own.mjs reads them back.
import { stringify } from "yaml";
import { everyRow } from "../db/paging";
import { sealOf } from "../files/seal";
import { fileStore } from "../files/store";
import type { Scope } from "../guard/scope";
import type { Part } from "./parts";
import type { ZipEntry } from "./zip";

type Exported = { id: string; title: string; body: string; updated_at: string; published_at: string | null };

/** Short enough that an id, this and an extension fit a file system's 255 bytes in any script. */
const slug = (text: string) =>
  [...text.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "")].slice(0, 50).join("");

/** The files that each post holds, as names by id. */
async function filesByPost({ db, workspaceId }: Scope) {
  const [names, held] = [new Map<string, string>(), new Map<string, Record<string, string>>()];
  const files = () => db.rpc("files_of_posts", { p_workspace_id: workspaceId }).select("id, name");
  for await (const { id, name } of everyRow(files, ["id", "id"])) names.set(id, name);
  const holds = () => db.from("file_holds").select("row_id, file_id").eq("workspace_id", workspaceId);
  for await (const { row_id, file_id } of everyRow(holds, ["row_id", "file_id"]))
    if (names.has(file_id)) held.set(row_id, Object.assign(held.get(row_id) ?? {}, { [file_id]: names.get(file_id)! }));
  return held;
}

/** Each post after its files, then a manifest of those. `posts` includes the one at which the part ends. */
export async function* entriesOf(
  scope: Scope,
  posts: AsyncIterable<Exported>,
  { from, to }: Part,
): AsyncIterable<ZipEntry> {
  const held = await filesByPost(scope);
  const manifest: Record<string, { name: string; seal: string; ahead?: true }> = {};

  for await (const { body, published_at, ...post } of posts) {
    // A post's text need not link to all that it holds, so its front matter lists them.
    const files = held.get(post.id);
    const isInNextPart = post.id === to?.post;
    for (const [id, name] of Object.entries(files ?? {})) {
      if (id in manifest || (post.id === from?.post && id < from.file) || (isInNextPart && id >= to.file)) continue;
      const content = await fileStore().get(id);
      manifest[id] = { name, seal: sealOf(content), ...(isInNextPart && { ahead: true }) };
      const [, stem = "", extension = ""] = /^(.*?)(\.\w{1,5})?$/s.exec(name) ?? [];
      yield { name: `files/${id}-${slug(stem) || "file"}${extension}`, content };
    }
    if (isInNextPart) continue;

    const front = { ...post, published_at: published_at ?? undefined, files };
    const text = `---\n${stringify(front, { defaultStringType: "QUOTE_DOUBLE", defaultKeyType: "PLAIN", lineWidth: 0 })}---\n\n${body}`;
    yield {
      name: `posts/${slug(post.title) || "post"}-${post.id}.md`,
      changedAt: new Date(post.updated_at),
      content: Buffer.from(text),
    };
  }
  if (Object.keys(manifest).length)
    yield { name: "files/manifest.json", content: Buffer.from(JSON.stringify(manifest)) };
}
