import { TZDate } from "@date-fns/tz";
import { stringify } from "csv-stringify/sync";
import { beginExport } from "../audit/queries";
import { CSV_TYPE, csvFile } from "../csv";
import { unwrap } from "../db/result";
import { download } from "../download";
import { AppError } from "../errors";
import type { UserScope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import { fullName, type Named } from "./names";
import { type OwnerColumn, ownerIdOf } from "./rows";

/** The names in a list of columns for select(), without those that only the app needs. */
export const columnNames = (columns: string) =>
  columns
    .replace(/\([^)]*\)+/g, "")
    .split(",")
    .map((column) => /\w+/.exec(column)![0])
    .filter((column) => !["row_name", "version"].includes(column));

async function requireSession({ db }: UserScope) {
  if (!(await unwrap(db.rpc("current_viewer")))) throw new AppError(401, msg("Your sign-in ended during the export."));
}

/** A related row is written as its name. A list is a line of CSV within its cell, so that a name may hold a comma. */
function cellOf(value: unknown): unknown {
  if (!Array.isArray(value))
    return value && typeof value === "object" && "row_name" in value ? fullName(value as Named) : value;
  const entries = value.map(cellOf).filter(Boolean);
  return stringify([entries], { delimiter: ", ", quoted_match: /[,;]/, eof: false });
}

/** Writes the times in these columns as a clock in that zone shows them, with its offset. */
export async function* inZone(rows: AsyncIterable<object>, columns: string[], zone = "UTC") {
  for await (const row of rows as AsyncIterable<Record<string, unknown>>) {
    for (const column of columns) {
      const [whole, fraction = ""] = /^(?:.{19})(\.\d+)?\+00:00$/.exec(`${row[column]}`) ?? [];
      if (!whole || zone === "UTC") continue;
      const local = new TZDate(whole, zone).toISOString().replace(/\.\d+/, fraction);
      // Before there were zones, an offset had seconds, which this form cannot hold.
      if (Date.parse(local) === Date.parse(whole)) row[column] = local;
    }
    yield row;
  }
}

/** Sends rows as they are read. A workspace's export goes into its audit log. */
export async function downloadCsv(
  scope: UserScope,
  owner: OwnerColumn,
  table: string,
  columns: string[],
  rows: AsyncIterable<object>,
) {
  // A caller who lost access meanwhile got empty pages. Throw, so that a truncated file is not taken for a complete one.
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
