import { cpSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { config } from "@/lib/config";
import { command } from "./cli";
import { watchMigrations } from "./db/watch";
import { buildIfStale } from "./production-build";
import { startStack } from "./stack";
import { STANDALONE_DIR } from "./stack/app";
import { claimFolder, localDir } from "./stack/lock";
import { inspect } from "./stack/processes";

async function requireFreePort(port: number) {
  if (!Number.isInteger(port) || port < 1 || port > 65535) throw new Error("PORT must be a number from 1 to 65535.");
  await new Promise((resolve, reject) => {
    const probe = createServer().listen(port, "127.0.0.1", () => probe.close(resolve));
    probe.on("error", ({ code }: NodeJS.ErrnoException) => {
      const problem = code === "EADDRINUSE" ? "is already in use" : `cannot be used (${code})`;
      reject(new Error(`Port ${port} ${problem}. Free it, or choose another with PORT=${port + 1}.`));
    });
  });
}

/** Runs from a copy, so that a later build (`npm test`, say) does not pull the files from under it. */
function copyOfBuild(dir: string) {
  buildIfStale();
  const copy = join(dir, "app");
  rmSync(copy, { recursive: true, force: true });
  cpSync(STANDALONE_DIR, copy, { recursive: true, verbatimSymlinks: true });
  return copy;
}

/** npm and its shell pass on no signal when they are killed, so we watch for their end ourselves. */
function whenNpmEnds(callback: () => void) {
  if (!process.env.npm_lifecycle_event) return;
  // Some shells stay between npm and us, and some hand over their place.
  const parent = inspect(process.ppid);
  const launchers = parent?.name.startsWith("npm") ? [process.ppid] : [process.ppid, parent?.parent ?? process.ppid];
  if (launchers.every(inspect))
    setInterval(() => launchers.every(inspect) || callback(), process.platform === "linux" ? 200 : 1000).unref();
}

await command(async () => {
  const dir = localDir();
  const port = Number(process.env.PORT || 3000);
  const release = await claimFolder(dir);
  await requireFreePort(port);
  const build = process.argv.includes("--production") ? copyOfBuild(dir) : undefined;
  release();

  const starting = startStack({ dir, port, env: process.env, app: { build } });
  let stopping = false;
  async function stop(code = 0) {
    if (stopping) return;
    stopping = true;
    await (await starting.catch(() => undefined))?.stop();
    process.exit(code);
  }
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => void stop());
  whenNpmEnds(() => void stop());

  const { appUrl, inboxUrl, services } = await starting;
  for (const name of ["app", "postgres", "postgrest"] as const) {
    services[name]?.child.once("exit", () => {
      if (!stopping) console.error(`${name} ended unexpectedly, so the stack is stopping. Its logs are in ${dir}.`);
      void stop(1);
    });
  }
  console.log(
    `\n  ${config.name} is ready\n\n  App    ${appUrl}\n  Inbox  ${inboxUrl}\n\n  Ctrl-C stops everything.\n`,
  );
  if (!build) watchMigrations(services.postgres.databaseUrl);
});
