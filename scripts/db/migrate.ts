import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import { type Client, type DatabaseError, Pool } from "pg";
import { connectionTo } from "@/lib/db/postgres";
import { withClient } from "./connect";
import { errorLine } from "./error-line";
import { widenTriggers } from "./triggers";

export const MIGRATIONS_DIR = "supabase/migrations";

function migrationFiles(dir: string) {
  const files = readdirSync(dir).filter((file) => file.endsWith(".sql"));
  const migrations = files.sort().map((file) => {
    const [, version, name] = /^(\d+)_(.+)\.sql$/.exec(file) ?? [];
    if (!version || !name) throw new Error(`${file} must be named <timestamp>_<name>.sql.`);
    return { file, version, name };
  });
  const twin = migrations.find(({ version }, index) => version === migrations[index - 1]?.version);
  if (twin) throw new Error(`Two migrations share the timestamp ${twin.version}. Rename one.`);
  return migrations;
}

const read = (dir: string, file: string) => readFileSync(join(dir, file), "utf8").replace(/^\uFEFF/, "");

async function history(sql: Client) {
  const { rows } = await sql.query("select to_regclass('supabase_migrations.schema_migrations') as history");
  const applied = rows[0].history ? (await sql.query("table supabase_migrations.schema_migrations")).rows : [];
  return new Map<string, string[] | null>(applied.map(({ version, statements }) => [version, statements]));
}

export async function pendingMigrations(sql: Client, dir = MIGRATIONS_DIR) {
  const applied = await history(sql);
  return migrationFiles(dir).filter(({ version }) => !applied.has(version));
}

// The Supabase CLI records each statement by itself, and git may have changed the line ends.
const gist = (text: string) => text.replace(/[\s;]+/g, "");

/** The applied migrations whose file is no longer what the database ran. */
export async function editedMigrations(sql: Client, dir = MIGRATIONS_DIR) {
  const applied = await history(sql);
  return migrationFiles(dir).filter(({ file, version }) => {
    const ran = applied.get(version);
    return ran?.length && gist(ran.join("")) !== gist(read(dir, file));
  });
}

/** The versions that the database has run and that have no file, as after a `git reset`. */
export async function missingMigrations(sql: Client, dir = MIGRATIONS_DIR) {
  const known = migrationFiles(dir).map(({ version }) => version);
  return [...(await history(sql)).keys()].filter((version) => !known.includes(version));
}

/** Records the edited files as they are now, and runs none of them. */
export async function acceptEdits(sql: Client, dir = MIGRATIONS_DIR) {
  for (const { file, version } of await editedMigrations(sql, dir))
    await sql.query("update supabase_migrations.schema_migrations set statements = $2 where version = $1", [
      version,
      [read(dir, file)],
    ]);
}

/** Runs a migration's text, and names the line of an error. */
async function runScript(sql: Client, file: string, text: string) {
  let finished = 0;
  const count = () => finished++;
  sql.connection.on("commandComplete", count);
  try {
    await sql.query(text);
  } catch (cause) {
    const error = cause as DatabaseError;
    const line = await errorLine(sql, text, error, finished);
    const lines = [
      `${file} failed at line ${line}, and was rolled back: ${error.message}`,
      `  ${line} | ${text.split("\n")[line - 1]?.trim()}`,
      error.detail,
      error.hint,
    ];
    throw new Error(lines.filter(Boolean).join("\n"), { cause });
  } finally {
    sql.connection.off("commandComplete", count);
  }
}

async function installJobQueue(databaseUrl: string) {
  const pgPool = new Pool({ ...connectionTo(databaseUrl), max: 1 });
  // A lost connection also fails the query in flight.
  pgPool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  await runMigrations({ pgPool, logger: new Logger(() => () => {}) }).finally(() => pgPool.end());
}

/** Applies each new file in its own transaction, and records it where the Supabase CLI does. Returns their names. */
export function migrate(databaseUrl: string, dir = MIGRATIONS_DIR) {
  return withClient(databaseUrl, async (sql) => {
    // Held until we disconnect, so two deployments cannot migrate at once.
    await sql.query("select pg_advisory_lock(hashtext('supabase_migrations'))");
    await installJobQueue(databaseUrl);
    await sql.query(`
      create schema if not exists supabase_migrations;
      create table if not exists supabase_migrations.schema_migrations (version text primary key, statements text[], name text)`);

    const applied = [];
    for (const { file, version, name } of await pendingMigrations(sql, dir)) {
      const text = read(dir, file);
      // A file that is still empty is about to be written.
      if (!text.trim()) continue;
      await sql.query("begin");
      await runScript(sql, file, text);
      await sql.query(
        "insert into supabase_migrations.schema_migrations (version, name, statements) values ($1, $2, $3)",
        [version, name, [text]],
      );
      await sql.query("notify pgrst, 'reload schema'; commit").catch((cause: Error) => {
        throw new Error(`${file} failed as it was committed, and was rolled back: ${cause.message}`, { cause });
      });
      applied.push(file);
    }
    await widenTriggers(sql);
    return applied;
  });
}
