import { startStack } from "@/scripts/stack";
import { STANDALONE_DIR } from "@/scripts/stack/app";

/** A throwaway stack with the production build. It trusts one proxy, so that each test can be its own client address. */
export const startTestStack = (env = {}, build = STANDALONE_DIR) =>
  startStack({ env: { TRUSTED_PROXY_HOPS: "1", ...env }, app: { build, quiet: true } });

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
