import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import getPort from "get-port";
import { startPostgres } from "../stack/postgres";

/** Runs with an empty Postgres that has Supabase's roles, and removes it afterwards. */
export async function withScratchDatabase<T>(run: (urls: { databaseUrl: string; adminUrl: string }) => Promise<T>) {
  const dir = mkdtempSync(join(tmpdir(), "database-"));
  const postgres = await startPostgres(dir, await getPort({ host: "127.0.0.1" }));
  try {
    return await run(postgres);
  } finally {
    await postgres.stop();
    rmSync(dir, { recursive: true, force: true });
  }
}
