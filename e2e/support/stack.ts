import { readFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, startStack, TEST_NOTES } from "@/scripts/stack";
import { STANDALONE_DIR, startApp } from "@/scripts/stack/app";

/** A throwaway stack with the production build. It trusts one proxy, so that each test can be its own client address. */
export const startTestStack = (env = {}, port?) =>
  startStack({
    port,
    sqlFile: TEST_NOTES,
    env: { TRUSTED_PROXY_HOPS: "1", ...env },
    app: { build: STANDALONE_DIR, quiet: true },
  });

/** Points this worker's fixtures at a stack of its own, until the returned function is called. */
export function switchTo(stack) {
  const before = { ...process.env };
  Object.assign(process.env, stack.env, { TEST_STACK_DIR: stack.dir });
  return async () => {
    for (const name of Object.keys(stack.env)) delete process.env[name];
    Object.assign(process.env, before);
    await stack.stop();
  };
}

/** Another instance of the app on the same database. It answers at `base`, and believes it is at APP_URL. */
export async function startInstance(env = {}, build = STANDALONE_DIR) {
  const port = await freePort();
  const app = await startApp(process.env.TEST_STACK_DIR, port, { RUN_WORKER: "false", ...env }, { build, quiet: true });
  return { ...app, base: `http://localhost:${port}` };
}

export const appLog = (base = process.env.APP_URL) =>
  readFileSync(join(process.env.TEST_STACK_DIR, `app-${new URL(base).port}.log`), "utf8");
