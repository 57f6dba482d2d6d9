import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { loadEnvConfig } = createRequire(import.meta.url)("@next/env") as typeof import("@next/env");

/** Reads a file as `docker run --env-file` does: each value is the rest of its line, exactly. The environment wins. */
function loadFile(path: string) {
  if (!existsSync(path)) throw new Error(`ENV_FILE names ${path}, and there is no such file.`);
  for (const [, name, value] of readFileSync(path, "utf8").matchAll(/^\uFEFF?(\w+)=(.*)/gm))
    process.env[name!] ??= value;
}

/** Runs a command with the file that ENV_FILE names, or else the .env files as Next loads them, and reports a failure as one plain message. */
export async function command(main: () => Promise<void>) {
  try {
    if (process.env.ENV_FILE) loadFile(process.env.ENV_FILE);
    else
      Object.assign(process.env, loadEnvConfig(process.cwd(), false, { info() {}, error: console.error }).combinedEnv);
    // The marker would stop a child Next process from reading the files for itself.
    delete process.env.__NEXT_PROCESSED_ENV;
    await main();
  } catch (error) {
    console.error(error instanceof Error ? error.message || String(error) : error);
    process.exit(1);
  }
}
