import { hashPassword } from "@/lib/auth/password-hash";
import { buildIfStale } from "@/scripts/production-build";
import { findBrowser } from "./browser";
import { PASSWORD } from "./people";
import { startTestStack } from "./stack";

export default async function setup() {
  process.env.CHROMIUM_PATH = findBrowser();
  buildIfStale();
  process.env.TEST_PASSWORD_HASH = await hashPassword(PASSWORD);
  const stack = await startTestStack();
  Object.assign(process.env, stack.env, { TEST_STACK_DIR: stack.dir });
  return stack.stop;
}
