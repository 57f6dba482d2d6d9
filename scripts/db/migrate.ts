import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import type { Client } from "pg";
import { withClient } from "./connect";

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

export async function pendingMigrations(sql: Client, dir = MIGRATIONS_DIR) {
  const { rows } = await sql.query("select to_regclass('supabase_migrations.schema_migrations') as history");
  const applied = rows[0].history
    ? (await sql.query("select version from supabase_migrations.schema_migrations")).rows
    : [];
  return migrationFiles(dir).filter(({ version }) => !applied.some((row) => row.version === version));
}

/** Applies each new file in its own transaction, and records it where the Supabase CLI does. Returns their names. */
export function migrate(databaseUrl: string, dir = MIGRATIONS_DIR) {
  return withClient(databaseUrl, async (sql) => {
    // Held until we disconnect, so two deployments cannot migrate at once.
    await sql.query("select pg_advisory_lock(hashtext('supabase_migrations'))");
    await runMigrations({ connectionString: databaseUrl, logger: new Logger(() => () => {}) });
    await sql.query(`
      create schema if not exists supabase_migrations;
      create table if not exists supabase_migrations.schema_migrations (version text primary key, statements text[], name text)`);

    const pending = await pendingMigrations(sql, dir);
    for (const { file, version, name } of pending) {
      const text = readFileSync(join(dir, file), "utf8").replace(/^\uFEFF/, "");
      try {
        await sql.query("begin");
        await sql.query(text);
        await sql.query(
          "insert into supabase_migrations.schema_migrations (version, name, statements) values ($1, $2, $3)",
          [version, name, [text]],
        );
        await sql.query("notify pgrst, 'reload schema'; commit");
      } catch (error) {
        throw new Error(`${file} failed and was rolled back: ${(error as Error).message}`, { cause: error });
      }
    }
    return pending.map(({ file }) => file);
  });
}
