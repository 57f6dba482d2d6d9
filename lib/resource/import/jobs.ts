// A check writes every row and rolls back. The import does the same and commits, in one transaction with its own change of
// state, so a retry or a crash never doubles a row. It commits only if it comes out as its check did.
import { isDeepStrictEqual } from "node:util";
import type { JobHelpers, Task } from "graphile-worker";
import { z } from "zod";
import { config } from "../../config";
import { translate } from "../../db/result";
import { AppError } from "../../errors";
import { msg } from "../../i18n/marks.mjs";
import { withOwnConnection } from "../../jobs/connections";
import type { Sql } from "../../jobs/task";
import { importableFields } from "./catalog";
import type { Connection } from "./lookups";
import { type Numbering, reserveNumbers } from "./numbering";
import { withDefaults } from "./plan";
import type { SheetRow } from "./reading/sheet.worker.mjs";
import { runImport } from "./run";
import type { Report, RowImport } from "./schema";

const PROBLEMS_SHOWN = 20;
const OLD_WORKER = msg(
  "The job worker was started before this import was added. Restart it, then choose the file again.",
);
const CHANGED = msg("Something changed after the preview, so nothing was imported. This is how it stands now.");

/** The import was discarded, or is being checked again with other settings. */
class Superseded extends Error {}

type Stored = RowImport & { session_id: string };

/** Runs the rest of the transaction as the importing user, for policies and triggers. */
async function actFor(sql: Sql, { user_id, session_id, workspace_id, table_name }: Stored): Promise<Connection> {
  await sql("select set_config('request.jwt.claims', $1, true), set_config('app.importing_into', $2, true)", [
    JSON.stringify({ sub: user_id, session_id, workspace_id, role: "authenticated" }),
    table_name,
  ]);
  const asImporter: Sql = async (text, values) => {
    await sql("set local role authenticated");
    const result = await sql(text, values);
    await sql("set local role none");
    return result as never;
  };
  return { sql, asImporter, workspaceId: workspace_id };
}

const requireImporter = (sql: Sql, { workspace_id, table_name }: Stored) =>
  sql("select private.require_importer($1, $2)", [workspace_id, table_name]).catch((error) => {
    throw error.code?.startsWith("PT")
      ? new AppError(403, msg("Nothing was imported, because your sign-in ended or your role changed."))
      : error;
  });

/** The refusal that a person can act on, if an error is one. */
function refusalIn(error: unknown) {
  const { code = "", message } = error as Error & { code?: string };
  const refusal = code.startsWith("PT") ? translate({ code, message, hint: "" }, 400) : error;
  return refusal instanceof AppError ? { status: refusal.status, message: refusal.message } : undefined;
}

async function problemsOf(sql: Sql, id: string) {
  const { rows } = await sql<{ key: string; value: string }>(
    "select key, value from private.row_import_batches, jsonb_each_text(problems) where import_id = $1",
    [id],
  );
  return new Map(rows.map(({ key, value }) => [Number(key), value]));
}

async function work(sql: Sql, stored: Stored, schema: z.ZodObject | undefined, { query, job }: JobHelpers) {
  const { id, version, workspace_id, table_name, file } = stored;
  const isReal = stored.state === "importing";
  async function set(through: Sql, assignments: string, ...values: unknown[]) {
    const text = `update private.row_imports set ${assignments} where id = $1 and version = $2`;
    if (!(await through(text, [id, version, ...values])).rowCount) throw new Superseded();
  }
  /** The number of each batch's last row. */
  const ends: number[] = [];
  async function* batches() {
    for (let place = 0; ; place++) {
      const text = "select rows from private.row_import_batches where import_id = $1 and place = $2";
      const [batch] = (await sql<{ rows: string }>(text, [id, place])).rows;
      if (!batch) return;
      const rows: SheetRow[] = JSON.parse(batch.rows);
      ends[place] = rows.at(-1)![0];
      yield rows;
    }
  }

  const fields = schema ? await importableFields(sql, table_name, schema) : [];
  const [settings, problems] = [
    withDefaults(stored, fields),
    isReal ? await problemsOf(sql, id) : new Map<number, string>(),
  ];
  const described = fields.map(({ name, label, kind, isKey }) => ({ name, label, kind, isKey }));
  let report: Report = { fields: described, questions: {}, sample: [], problems: [], notes: [] };
  let numbering: Numbering | undefined;
  try {
    if (!schema) throw new AppError(503, OLD_WORKER);
    const connection = await actFor(sql, stored);
    await requireImporter(sql, stored);
    const found = await runImport({
      ...{ stored, schema, fields, settings, connection, batches, problems },
      reserve: async (given) => (numbering = await reserveNumbers(query, stored, given)),
      // Through another connection, so that it shows before the commit.
      onProgress: (done) => set(query, "progress = $3", done / file.total),
    });
    const first = [...problems].sort(([a], [b]) => a - b).slice(0, PROBLEMS_SHOWN);
    report = { ...report, ...found, problems: first.map(([row, message]) => ({ row, message })) };
    const { added = 0, updated = 0 } = found.counts ?? {};
    await requireImporter(sql, stored);
    await sql("select private.add_usage($1, $2, $3)", [workspace_id, table_name, added]);

    if (isReal) {
      if (
        !found.counts ||
        !isDeepStrictEqual([found.counts, found.notes], [stored.report?.counts, stored.report?.notes])
      )
        throw new AppError(409, CHANGED);
      await sql("select private.audit_workspace($1, $2, null, $3)", [
        workspace_id,
        `${table_name}.imported`,
        { added, updated },
      ]);
      await set(sql, "state = 'imported', report = $3", report);
      await sql("delete from private.row_import_batches where import_id = $1 and problems = '{}'", [id]);
      await sql("commit");
    }
  } catch (error) {
    report.failure = refusalIn(error);
    if (!report.failure && !(error instanceof Superseded) && job.attempts < job.max_attempts) throw error;
    report.failure ??= { status: 500, message: msg("Something went wrong on our side, and nothing was imported.") };
  }
  const isDone = isReal && !report.failure;
  if (!isDone) await sql("rollback");
  await numbering?.release(isDone);
  if (isDone) return;

  const byBatch = ends.map((): Record<number, string> => ({}));
  for (const [row, message] of problems)
    Object.assign(byBatch[ends.findIndex((end) => row <= end)] ?? {}, { [row]: message });
  await sql(
    `with checked as (
       update private.row_imports set state = 'checked', settings = $3, report = $4
       where id = $1 and version = $2 and state <> 'imported' returning id)
     update private.row_import_batches set problems = coalesce($5::jsonb -> place, '{}') from checked where import_id = checked.id`,
    [id, version, settings, report, JSON.stringify(byBatch)],
  );
}

/** `schemas` has the tables that features list under `imports`. */
export const rowImportTask =
  (schemas: Record<string, z.ZodObject>): Task =>
  (payload, helpers) =>
    withOwnConnection(async (sql) => {
      const { id, version } = z.object({ id: z.guid(), version: z.int() }).parse(payload);
      await sql("begin; set local statement_timeout = '2min'; set local lock_timeout = '20s'");
      // A worker that was presumed dead may still be running this import.
      await sql("select pg_advisory_xact_lock(hashtextextended($1, 0))", [id]);
      const { rows } = await sql<Stored>(
        "select * from private.row_imports where id = $1 and version = $2 and state in ('checking', 'importing')",
        [id, version],
      );
      if (rows[0]) await work(sql, rows[0], schemas[rows[0].table_name], helpers);
    });

export const pruneRowImports: Task = async (_payload, { query }) => {
  await query("delete from private.row_imports where created_at < now() - make_interval(secs => $1)", [
    config.spreadsheets.keepSeconds,
  ]);
};
