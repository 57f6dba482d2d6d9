import { makeZip } from "client-zip";
import { stringify } from "yaml";
import { beginExport } from "../audit/queries";
import { everyRow } from "../db/paging";
import { download, jsonArray } from "../download";
import { fileStore } from "../files/store";
import type { Scope } from "../guard/scope";
import { columnNames, downloadCsv } from "../resource/export";

export const FORMATS = ["csv", "json", "zip"] as const;

const COLUMNS = "id, title, body, status, created_at, updated_at";

const slug = (text: string) =>
  text
    .replace(/[^\p{L}\p{N}.]+/gu, "-")
    .replace(/^[-.]+|[-.]+$/g, "")
    .slice(-60)
    .toWellFormed();

/** Every post that is not in the trash, in a form that the importer reads back. */
export async function exportPosts(scope: Scope, format: (typeof FORMATS)[number]) {
  const { db, workspaceId } = scope;
  const query = () => db.from("posts").select(COLUMNS).eq("workspace_id", workspaceId).is("trashed_at", null);
  const rows = everyRow(query, ["created_at", "id"]);
  if (format === "csv") return downloadCsv(scope, "workspace_id", "posts", columnNames(COLUMNS), rows);
  const finish = await beginExport(scope, "posts");

  async function* posts() {
    yield* rows;
    await finish();
  }

  async function* entries() {
    // Files that other features hold are not this export's. Those of posts in the trash come along.
    for await (const { id, name } of everyRow(
      () => db.rpc("files_of_posts", { p_workspace_id: workspaceId }).select("id, name"),
      ["id", "id"],
    )) {
      yield { name: `files/${id}-${slug(name)}`, input: await fileStore().get(id) };
    }
    for await (const { body, ...front } of posts()) {
      const input = `---\n${stringify(front, { defaultStringType: "QUOTE_DOUBLE", defaultKeyType: "PLAIN", lineWidth: 0 })}---\n\n${body}`;
      yield { name: `posts/${slug(front.title)}-${front.id}.md`, lastModified: new Date(front.updated_at), input };
    }
  }

  if (format === "json") return download("posts.json", "application/json; charset=utf-8", jsonArray(posts()));
  return download("posts.zip", "application/zip", makeZip(entries()));
}
