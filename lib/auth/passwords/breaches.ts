import { createHash } from "node:crypto";
import { config } from "../../config";
import { env } from "../../env";
import { log } from "../../log";
import { userAgent } from "../../user-agent";

/** Asks Pwned Passwords, which is told only the first five characters of a SHA-1. If it is down, the answer is no. */
export async function isBreached(password: string) {
  if (!env().BREACH_CHECK) return false;
  const hash = createHash("sha1").update(password.normalize("NFC")).digest("hex").toUpperCase();
  try {
    const response = await fetch(`${env().BREACH_CHECK_URL}/range/${hash.slice(0, 5)}`, {
      // Padding hides, from someone who sees only the answer's size, which range was asked for.
      headers: { "Add-Padding": "true", "User-Agent": userAgent() },
      signal: AbortSignal.timeout(config.password.breachCheckTimeoutMs),
      redirect: "error",
      cache: "no-store",
    });
    if (!response.ok) throw new Error(`It answered ${response.status}.`);
    // The padding entries have a count of 0.
    return new RegExp(`^${hash.slice(5)}:[1-9]`, "m").test(await response.text());
  } catch (err) {
    log.warn({ err }, "the breached-password check is unavailable, so only the offline check was made");
    return false;
  }
}
