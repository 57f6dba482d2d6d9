import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger, runMigrations } from "graphile-worker";
import { type Client, Pool } from "pg";
import { connectionTo } from "@/lib/db/postgres";
import { leftToDo } from "../project/unfinished.mjs";
import { apply, LIMIT_LOCK_WAITS, type Migration } from "./apply";
import { withClient } from "./connect";
import { widenTriggers } from "./triggers";

export const MIGRATIONS_DIR = "supabase/migrations";

export function migrationFiles(dir = MIGRATIONS_DIR): Migration[] {
  const files = readdirSync(dir).filter((file) => file.endsWith(".sql"));
  const migrations = files.sort().map((file) => {
    const [, version, name] = /^(\d+)_(.+)\.sql$/.exec(file) ?? [];
    if (!version || !name) throw new Error(`${file} must be named <timestamp>_<name>.sql.`);
    return { file, version, name, text: readFileSync(join(dir, file), "utf8").replace(/^\uFEFF/, "") };
  });
  const twin = migrations.find(({ version }, index) => version === migrations[index - 1]?.version);
  if (twin) throw new Error(`Two migrations share the timestamp ${twin.version}. Rename one.`);
  return migrations;
}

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
  return migrationFiles(dir).filter(({ text, version }) => {
    const ran = applied.get(version);
    return ran?.length && gist(ran.join("")) !== gist(text);
  });
}

/** The versions that the database has run and that have no file, as after a `git reset`. */
export async function missingMigrations(sql: Client, dir = MIGRATIONS_DIR) {
  const known = migrationFiles(dir).map(({ version }) => version);
  return [...(await history(sql)).keys()].filter((version) => !known.includes(version));
}

/** Records the edited files as they are now, and runs none of them. */
export async function acceptEdits(sql: Client, dir = MIGRATIONS_DIR) {
  for (const { text, version } of await editedMigrations(sql, dir))
    await sql.query("update supabase_migrations.schema_migrations set statements = $2 where version = $1", [
      version,
      [text],
    ]);
}

async function installJobQueue(databaseUrl: string) {
  const pgPool = new Pool({ ...connectionTo(databaseUrl), max: 1 });
  // A lost connection also fails the query in flight.
  pgPool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  try {
    await pgPool.query(LIMIT_LOCK_WAITS);
    await runMigrations({ pgPool, logger: new Logger(() => () => {}) });
    // Planned while the queue is empty, it would read the whole queue for each job that the same connection adds later.
    // Each setting alone leaves a case in which it still does.
    await pgPool.query(
      "alter function graphile_worker.add_jobs set enable_seqscan = off set plan_cache_mode = force_custom_plan",
    );
  } finally {
    await pgPool.end();
  }
}

/**
 * Held until we disconnect, so two deployments cannot migrate at once. It polls, because a query that waits for the lock
 * would deadlock with the holder's `create index concurrently`, which waits for every running query.
 */
async function takeTurn(sql: Client) {
  const take = "select pg_try_advisory_lock(hashtext('supabase_migrations')) as taken";
  while (!(await sql.query(take)).rows[0].taken) await sleep(200);
}

/** Applies the new files in the order of their names, or none of them if one is marked unfinished. Returns their names. */
export function migrate(databaseUrl: string, dir = MIGRATIONS_DIR) {
  return withClient(databaseUrl, async (sql) => {
    await takeTurn(sql);
    // A file that is still empty is about to be written.
    const pending = (await pendingMigrations(sql, dir)).filter(({ text }) => text.trim());
    for (const { file, text } of pending) {
      const todo = leftToDo(text);
      if (todo) throw new Error(`Nothing was applied, because ${file} is unfinished: ${todo}.`);
    }

    await installJobQueue(databaseUrl);
    await sql.query(`
      create schema if not exists supabase_migrations;
      create table if not exists supabase_migrations.schema_migrations (version text primary key, statements text[], name text)`);
    for (const migration of pending) await apply(sql, migration);
    await sql.query(LIMIT_LOCK_WAITS);
    await widenTriggers(sql);
    // The migrations of an earlier release, which an upgrade runs too, have no such function.
    const { rowCount } = await sql.query("select where to_regproc('private.refresh_search') is not null");
    if (rowCount) await sql.query("select private.refresh_search()");
    return pending.map(({ file }) => file);
  });
}
