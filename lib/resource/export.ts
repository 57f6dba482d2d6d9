import { beginExport } from "../audit/queries";
import { CSV_TYPE, csvFile } from "../csv";
import { unwrap } from "../db/result";
import { download } from "../download";
import { AppError } from "../errors";
import type { UserScope } from "../guard/scope";
import { type OwnerColumn, ownerIdOf } from "./rows";

/** The names in a list of columns for select(), without those that only the app needs. */
export const columnNames = (columns: string) =>
  columns
    .replace(/\([^)]*\)+/g, "")
    .split(",")
    .map((column) => /\w+/.exec(column)![0])
    .filter((column) => !["row_name", "version"].includes(column));

async function requireSession({ db }: UserScope) {
  if (!(await unwrap(db.rpc("current_viewer")))) throw new AppError(401, "Your sign-in ended during the export.");
}

/** A related row is written as its name. */
const cellOf = (value: unknown) => (value && typeof value === "object" && "row_name" in value ? value.row_name : value);

/** Sends rows as they are read. A workspace's export goes into its audit log. */
export async function downloadCsv(
  scope: UserScope,
  owner: OwnerColumn,
  table: string,
  columns: string[],
  rows: AsyncIterable<object>,
) {
  // A caller who lost access meanwhile saw empty pages. This throws then, so a short file cannot pass for whole.
  const finish =
    owner === "user_id"
      ? () => requireSession(scope)
      : await beginExport({ ...scope, workspaceId: ownerIdOf(scope, owner) }, table);
  async function* cells() {
    for await (const row of rows)
      yield Object.fromEntries(Object.entries(row).map(([name, value]) => [name, cellOf(value)]));
    await finish();
  }
  return download(`${table}.csv`, CSV_TYPE, csvFile(columns, cells()));
}
