import { beginExport } from "../audit/queries";
import { everyRow, quote } from "../db/paging";
import { download, jsonArray } from "../download";
import type { Scope } from "../guard/scope";
import { columnNames, downloadCsv } from "../resource/export";
import { entriesOf } from "./archive";
import type { Part } from "./parts";
import { zipOf } from "./zip";

export const FORMATS = ["csv", "json", "zip"] as const;

const COLUMNS = "id, title, body, status, created_at, updated_at, published_at:publication_date";

/** Every post that is not in the trash, in a form that the importer reads back. A zip can be one `part` of that. */
export async function exportPosts(
  scope: Scope,
  format: (typeof FORMATS)[number],
  part: Part & { number?: number } = {},
) {
  const { from, to, number }: typeof part = format === "zip" ? part : {};
  function query() {
    const posts = scope.db.from("posts").select(COLUMNS).eq("workspace_id", scope.workspaceId).is("trashed_at", null);
    if (from) posts.gte("created_at", from.at).or(`created_at.gt.${quote(from.at)},id.gte.${from.post}`);
    if (to) posts.lte("created_at", to.at).or(`created_at.lt.${quote(to.at)},id.lte.${to.post}`);
    return posts;
  }
  const rows = everyRow(query, ["created_at", "id"]);
  if (format === "csv") return downloadCsv(scope, "workspace_id", "posts", columnNames(COLUMNS), rows);

  const finish = await beginExport(scope, "posts");
  async function* posts() {
    yield* rows;
    await finish();
  }
  if (format === "json") return download("posts.json", "application/json; charset=utf-8", jsonArray(posts()));
  return download(`posts${number ? `-${number}` : ""}.zip`, "application/zip", zipOf(entriesOf(scope, posts(), part)));
}
