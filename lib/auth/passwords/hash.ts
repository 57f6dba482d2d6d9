import { createHmac } from "node:crypto";
import { join } from "node:path";
import { config } from "../../config";
import { workerPool } from "../../security/pool";
import type * as worker from "./hash.worker.mjs";

const VERSION = "v1:";
// Part of the stored format: with another context, no existing password would match.
const CONTEXT = "password-prehash-v1";
const { bcryptCost } = config.password;

const run = workerPool<typeof worker>({
  filename: join(process.cwd(), "lib/auth/passwords/hash.worker.mjs"),
  queuePerThread: 12,
  timeoutMs: 15_000,
});

// bcrypt reads only 72 bytes. A keyed prehash lets every character count, and is no use against leaked plain SHA-256s.
const prehash = (password: string) => createHmac("sha256", CONTEXT).update(password.normalize("NFC")).digest("base64");

export const hashPassword = async (password: string) =>
  VERSION + (await run("hash", { text: prehash(password), cost: bcryptCost }));

const CURRENT = `$2b$${`${bcryptCost}`.padStart(2, "0")}$`;
const MATCHES_NOTHING = CURRENT + ".".repeat(53);

/** Whether a stored hash was made in another way than a new one would be. */
export const isOutdated = (stored: string) => !stored.startsWith(VERSION + CURRENT);

export function verifyPassword(password: string, stored: string | undefined) {
  // Hash even when the account is unknown, so timing does not reveal who has one.
  const hash = stored?.startsWith(VERSION) ? stored.slice(VERSION.length) : MATCHES_NOTHING;
  return run("compare", { text: prehash(password), hash });
}
