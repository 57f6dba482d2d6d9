import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, watch } from "node:fs";
import { MIGRATIONS_DIR } from "./migrate";

const SETTLE_MS = 500;

/** Where the project stands with its upstream: its commit, and the features that it has removed. */
const lineage = () => /"palisade": \{[^}]*/.exec(readFileSync("package.json", "utf8"))?.[0];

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

  const started = lineage();
  async function apply() {
    // Git can undo those two only as long as the database has not followed them.
    if (lineage() !== started)
      return console.log("A removal or an upgrade is not applied by itself. Commit it, then restart `npm run dev`.");
    if (await passes("migrate")) await passes("types");
  }

  let last: Promise<unknown> = passes("migrate");
  let timer: NodeJS.Timeout | undefined;
  watch(MIGRATIONS_DIR, (_event, file) => {
    if (!file?.endsWith(".sql")) return;
    clearTimeout(timer);
    timer = setTimeout(() => (last = last.then(apply)), SETTLE_MS);
  }).unref();
}
