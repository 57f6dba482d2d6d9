import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { MIGRATIONS_DIR } from "./migrate";

const SETTLE_MS = 500;

/** Applies a migration when it is saved, and then writes the types. It checks the database once at its start, too. */
export function watchMigrations(databaseUrl: string) {
  // Each in a process of its own, which reads the features as they are now.
  async function passes(name: string) {
    const env = {
      ...process.env,
      DATABASE_URL: databaseUrl,
      DATABASE_URL_FILE: "",
      DATABASE_CA_CERT: "",
      DATABASE_CA_CERT_FILE: "",
    };
    const child = spawn(process.execPath, ["--import", "tsx", `scripts/db/${name}-command.ts`], {
      env,
      stdio: "inherit",
    });
    return (await once(child, "close"))[0] === 0;
  }

  let last: Promise<unknown> = passes("migrate");
  let timer: NodeJS.Timeout | undefined;
  watch(MIGRATIONS_DIR, (_event, file) => {
    if (!file?.endsWith(".sql")) return;
    clearTimeout(timer);
    timer = setTimeout(() => (last = last.then(async () => (await passes("migrate")) && passes("types"))), SETTLE_MS);
  }).unref();
}
