import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Client } from "pg";
import { readSetting } from "@/lib/env-files";
import { withClient } from "../db/connect";
import { claimFolder, localDir, stackPid } from "./lock";

/**
 * Gives a command its settings: the environment's if that names a database, or else the local stack's.
 * A local stack that is not running is started for the length of the command.
 */
export async function withSettings<T>(run: (databaseUrl: string) => Promise<T>, { mayStart = true } = {}) {
  const configured = readSetting("DATABASE_URL");
  if (configured) return run(configured);
  // Whoever names a file means its database, and must not be told of success on the local one.
  if (process.env.ENV_FILE) throw new Error(`${process.env.ENV_FILE} has no DATABASE_URL.`);

  const dir = localDir();
  const file = join(dir, "env.json");
  const isRunning = stackPid(dir) && existsSync(file);
  if (!isRunning && !mayStart) throw new Error("DATABASE_URL is not set, and the local stack is not running.");
  // Imported late: a deployment has none of the stack's packages.
  const stack = isRunning ? undefined : await (await import(".")).startStack({ dir, env: process.env });
  try {
    Object.assign(process.env, JSON.parse(readFileSync(file, "utf8")));
    return await run(process.env.DATABASE_URL!);
  } finally {
    await stack?.stop();
  }
}

/** For a command that needs Postgres alone. A local one that is not running is started, and not migrated. */
export async function withDatabaseUrl<T>(run: (databaseUrl: string) => Promise<T>) {
  const dir = localDir();
  if (readSetting("DATABASE_URL") || process.env.ENV_FILE || stackPid(dir)) return withSettings(run);
  const release = await claimFolder(dir);
  try {
    const [{ freePort }, { startPostgres }] = await Promise.all([import("."), import("./postgres")]);
    const postgres = await startPostgres(dir, await freePort());
    return await run(postgres.databaseUrl).finally(postgres.stop);
  } finally {
    release();
  }
}

export const withDatabase = <T>(run: (sql: Client) => Promise<T>) => withSettings((url) => withClient(url, run));

export function requireLocalDatabase(commandName: string) {
  if (readSetting("DATABASE_URL")) {
    throw new Error(`${commandName} works on the local stack only, and DATABASE_URL names another database.`);
  }
}
