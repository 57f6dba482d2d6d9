// Runs one migration: in a transaction unless it opts out, and without waiting long for a lock.
import { type Client, type DatabaseError, escapeIdentifier } from "pg";
import { type Statement, statementsOf } from "./statements";

export interface Migration {
  file: string;
  version: string;
  name: string;
  text: string;
}

/** Requests queue behind a migration that waits for a lock, so this is well under the time that they wait. */
export const LIMIT_LOCK_WAITS = "set lock_timeout = '2s'";

const NO_TRANSACTION = "-- migrate: no-transaction";
const OPT_OUT = `To run this file outside a transaction, begin it with the line \`${NO_TRANSACTION}\`.`;

/** By Postgres's error code. */
const HINTS: Record<string, string> = {
  "25001": OPT_OUT,
  "55P04": OPT_OUT,
  "55P03":
    "Another transaction holds a lock that it needs, so it gave up before the site queued behind it. " +
    "Run it again. pg_stat_activity shows what is running.",
};

const linesBefore = (text: string, { position }: DatabaseError) =>
  [...text].slice(0, Math.max(Number(position ?? 1) - 1, 0)).filter((letter) => letter === "\n").length;

function failure({ file, text }: Migration, line: number, outcome: string, cause: DatabaseError) {
  const lines = [
    `${file} failed at line ${line}, and ${outcome}: ${cause.message}`,
    `  ${line} | ${text.split("\n")[line - 1]?.trim()}`,
    cause.detail,
    cause.hint,
    HINTS[cause.code ?? ""],
  ];
  return new Error(lines.filter(Boolean).join("\n"), { cause });
}

/** Sends the whole file at once, so that its locks are not held over a round trip for each statement. */
async function runTogether(sql: Client, migration: Migration) {
  const { text } = migration;
  let finished = 0;
  const count = () => finished++;
  sql.connection.on("commandComplete", count);
  try {
    await sql.query(text);
  } catch (cause) {
    const error = cause as DatabaseError;
    // Postgres gives a position for few errors. The rest are in the statement after the finished ones.
    const line = error.position ? linesBefore(text, error) + 1 : ((await statementsOf(text))[finished]?.line ?? 1);
    throw failure(migration, line, "was rolled back", error);
  } finally {
    sql.connection.off("commandComplete", count);
  }
}

const isConcurrent = ({ node }: Statement) =>
  ("IndexStmt" in node && node.IndexStmt.concurrent) ||
  ("DropStmt" in node && node.DropStmt.concurrent) ||
  ("ReindexStmt" in node &&
    node.ReindexStmt.params?.some((option) => "DefElem" in option && option.DefElem.defname === "concurrently"));

/** A build that failed or was cut short leaves an invalid index, which `if not exists` would take for a finished one. */
async function dropInvalidIndex(sql: Client, { node }: Statement) {
  if (!("IndexStmt" in node && node.IndexStmt.idxname)) return;
  const { idxname, relation } = node.IndexStmt;
  const table = [relation?.schemaname, relation?.relname].flatMap((name) => (name ? escapeIdentifier(name) : []));
  const { rows } = await sql.query<{ index: string }>(
    `select indexrelid::regclass::text as index from pg_index join pg_class c on c.oid = indexrelid
     where not indisvalid and relname = $1 and indrelid = to_regclass($2)`,
    [idxname, table.join(".")],
  );
  for (const { index } of rows) await sql.query(`drop index concurrently ${index}`);
}

/** Such a statement waits for older transactions to end. No request queues behind that wait, so it has no limit. */
async function runConcurrently(sql: Client, statement: Statement) {
  const { lock_timeout: limit } = (await sql.query("show lock_timeout")).rows[0];
  await sql.query("set lock_timeout = 0");
  await dropInvalidIndex(sql, statement);
  await sql.query(statement.text).catch(async (error) => {
    // If this fails too, the next run drops it.
    await dropInvalidIndex(sql, statement).catch(() => {});
    throw error;
  });
  await sql.query("select set_config('lock_timeout', $1, false)", [limit]);
}

async function runOneByOne(sql: Client, migration: Migration) {
  const statements = await statementsOf(migration.text).catch((cause) => {
    const error = Object.assign(cause, { position: (cause.sqlDetails?.cursorPosition ?? 0) + 1 });
    throw failure(migration, linesBefore(migration.text, error) + 1, "nothing of it was run", error);
  });
  for (const statement of statements)
    await (isConcurrent(statement) ? runConcurrently(sql, statement) : sql.query(statement.text)).catch((error) => {
      const outcome = "the statements before it stay applied. The next run starts again from its top";
      throw failure(migration, statement.line + linesBefore(statement.text, error), outcome, error);
    });
}

/** Runs a migration, and records it where the Supabase CLI does. */
export async function apply(sql: Client, migration: Migration) {
  const { file, version, name, text } = migration;
  const optsOut = text.split("\n").some((line) => line.trim() === NO_TRANSACTION);
  // Before each file, since the last one may have set a limit of its own.
  await sql.query(LIMIT_LOCK_WAITS);
  if (optsOut) await runOneByOne(sql, migration);
  await sql.query("begin");
  if (!optsOut) await runTogether(sql, migration);
  await sql.query("insert into supabase_migrations.schema_migrations (version, name, statements) values ($1, $2, $3)", [
    version,
    name,
    [text],
  ]);
  await sql.query("notify pgrst, 'reload schema'; commit").catch((cause: Error) => {
    throw new Error(`${file} failed as it was committed, and was rolled back: ${cause.message}`, { cause });
  });
}
