import { hashPassword } from "@/lib/auth/passwords/hash";
import { buildIfStale } from "@/scripts/production-build";
import { freePort } from "@/scripts/stack";
import { startBreachApi } from "@/tests/stand-ins/breaches";
import { startGitHub, startOidc } from "@/tests/stand-ins/providers";
import { findBrowser } from "./browser";
import { PASSWORD } from "./people";
import { startTestStack } from "./stack";

export default async function setup() {
  process.env.CHROMIUM_PATH = findBrowser();
  buildIfStale();
  process.env.TEST_PASSWORD_HASH = await hashPassword(PASSWORD);
  const port = await freePort();
  const standIns = [await startOidc(`http://localhost:${port}`), await startGitHub(), await startBreachApi()];
  const stack = await startTestStack(
    Object.assign(
      { WEBHOOK_ALLOWED_HOSTS: "127.0.0.1", API_CORS_ORIGINS: "https://allowed.test" },
      ...standIns.map(({ env }) => env),
    ),
    port,
  );
  standIns.forEach(stack.own);
  Object.assign(process.env, stack.env, { TEST_STACK_DIR: stack.dir });
  return stack.stop;
}
