import { CSV_TYPE, csvLine } from "../../csv";
import { unwrap } from "../../db/result";
import { download } from "../../download";
import { notFoundError } from "../../errors";
import type { Scope } from "../../guard/scope";
import type { readSpreadsheet } from "./read";
import type { SheetRow } from "./reading/sheet.worker.mjs";
import type { RowImport, Settings } from "./schema";

/** The caller's import into a table, if they have one. It refuses someone who may not import there. */
export const readImport = async ({ db, workspaceId }: Scope, table: string) =>
  (await unwrap(
    db.rpc("read_row_import", { p_workspace_id: workspaceId, p_table: table }),
  )) as unknown as RowImport | null;

/** With settings, checks the file again under those. Without, imports what the check at this version showed. */
export const queueImport = ({ db }: Scope, id: string, version: number, settings?: Settings) =>
  unwrap(db.rpc("queue_row_import", { p_id: id, p_version: version, p_settings: settings }));

export const discardImport = ({ db }: Scope, id: string) => unwrap(db.rpc("discard_row_import", { p_id: id }));

/** Stores a file's cells, and queues their first check. */
export async function stageImport(
  scope: Scope,
  table: string,
  { file, batches }: Awaited<ReturnType<typeof readSpreadsheet>>,
  zone: string,
) {
  const { db, workspaceId } = scope;
  const id = await unwrap(db.rpc("begin_row_import", { p_workspace_id: workspaceId, p_table: table, p_file: file }));
  for (const [place, rows] of batches.entries())
    await unwrap(db.rpc("stage_row_import", { p_id: id, p_place: place, p_rows: rows }));
  await queueImport(scope, id, 0, { zone });
}

const ADDED_HEADINGS = ["Import row", "Import problem"];

/** The bad rows as they came, each with its number and its cause. Once mended, that file can be imported as it is. */
export async function downloadBadRows(scope: Scope, table: string) {
  const found = await readImport(scope, table);
  if (!found) throw notFoundError("import");
  const { id, file } = found;
  // Left over from an earlier round of mending.
  const isKept = (_cell: unknown, place: number) => !ADDED_HEADINGS.includes(file.headings[place]!);
  async function* lines() {
    yield `\uFEFF${csvLine([...ADDED_HEADINGS, ...file.headings.filter(isKept)])}`;
    for (let place = -1; ;) {
      const [batch] = await unwrap(scope.db.rpc("row_import_problems", { p_id: id, p_place: place }));
      if (!batch) return;
      place = batch.place;
      for (const [row, cells] of JSON.parse(batch.rows) as SheetRow[]) {
        const problem = (batch.problems as Record<number, string>)[row];
        if (problem) yield csvLine([row, problem.replaceAll("\n", " "), ...cells.filter(isKept)]);
      }
    }
  }
  return download(`${table}-to-mend.csv`, CSV_TYPE, lines());
}
