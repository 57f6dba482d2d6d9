import { createRequire } from "node:module";

const { loadEnvConfig } = createRequire(import.meta.url)("@next/env") as typeof import("@next/env");

/** Runs a command with the .env files loaded as Next loads them, and reports a failure as one plain message. */
export async function command(main: () => Promise<void>) {
  Object.assign(process.env, loadEnvConfig(process.cwd(), false, { info() {}, error: console.error }).combinedEnv);
  // The marker would stop a child Next process from reading the files for itself.
  delete process.env.__NEXT_PROCESSED_ENV;
  try {
    await main();
  } catch (error) {
    console.error(error instanceof Error ? error.message || String(error) : error);
    process.exit(1);
  }
}
