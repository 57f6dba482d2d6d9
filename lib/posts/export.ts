import { stringify } from "yaml";
import { beginExport } from "../audit/queries";
import { everyRow } from "../db/paging";
import { download, jsonArray } from "../download";
import { fileStore } from "../files/store";
import type { Scope } from "../guard/scope";
import { columnNames, downloadCsv } from "../resource/export";
import { zipOf } from "./zip";

export const FORMATS = ["csv", "json", "zip"] as const;

const COLUMNS = "id, title, body, status, created_at, updated_at";
const ORDER = ["created_at", "id"] as const;

const slug = (text: string) =>
  text
    .replace(/[^\p{L}\p{N}.]+/gu, "-")
    .replace(/^[-.]+|[-.]+$/g, "")
    .slice(-60)
    .toWellFormed();

/** Every post that is not in the trash, in a form that the importer reads back. */
export async function exportPosts(scope: Scope, format: (typeof FORMATS)[number]) {
  const { db, workspaceId } = scope;
  const query = <Columns extends string>(columns: Columns) =>
    db.from("posts").select(columns).eq("workspace_id", workspaceId).is("trashed_at", null);
  const rows = everyRow(() => query(COLUMNS), ORDER);
  if (format === "csv") return downloadCsv(scope, "workspace_id", "posts", columnNames(COLUMNS), rows);
  const finish = await beginExport(scope, "posts");

  async function* posts() {
    yield* rows;
    await finish();
  }

  async function* entries() {
    const names = new Map<string, string>();
    // Files that other features hold are not this export's. Those of posts in the trash come along.
    for await (const { id, name } of everyRow(
      () => db.rpc("files_of_posts", { p_workspace_id: workspaceId }).select("id, name"),
      ["id", "id"],
    )) {
      names.set(id, name);
      yield { name: `files/${id}-${slug(name)}`, content: await fileStore().get(id) };
    }
    // A post's text need not link to all that it holds, so its front matter lists them.
    const held = new Map<string, Record<string, string | undefined>>();
    const holds = () => db.from("file_holds").select("row_id, file_id").eq("workspace_id", workspaceId);
    for await (const { row_id, file_id } of everyRow(holds, ["row_id", "file_id"]))
      if (names.has(file_id)) held.set(row_id, { ...held.get(row_id), [file_id]: names.get(file_id) });

    for await (const { body, published_at, ...post } of everyRow(() => query(`${COLUMNS}, published_at`), ORDER)) {
      const front = { ...post, published_at: published_at ?? undefined, files: held.get(post.id) };
      const text = `---\n${stringify(front, { defaultStringType: "QUOTE_DOUBLE", defaultKeyType: "PLAIN", lineWidth: 0 })}---\n\n${body}`;
      yield {
        name: `posts/${slug(post.title)}-${post.id}.md`,
        changedAt: new Date(post.updated_at),
        content: Buffer.from(text),
      };
    }
    await finish();
  }

  if (format === "json") return download("posts.json", "application/json; charset=utf-8", jsonArray(posts()));
  return download("posts.zip", "application/zip", zipOf(entries()));
}
