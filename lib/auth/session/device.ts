import Bowser from "bowser";
import { cookies, headers } from "next/headers";
import { config } from "../../config";
import { msg } from "../../i18n/marks.mjs";
import { currentRequest } from "../../request";
import { networkOf } from "../../security/address";
import { cookieName, cookieOptions } from "../../security/cookies";
import { randomToken, sha256 } from "../../security/tokens";

// A random value that outlives sign-out. It signs nobody in: it only tells a browser that we have seen from a new one.
const deviceToken = async () => (await cookies()).get(cookieName("device"))?.value;

export const deviceHash = async () => sha256((await deviceToken()) || randomToken());

/** Describes the browser that is signing in, and marks it so that it is recognised next time. */
export async function describeClient() {
  const token = (await deviceToken()) || randomToken();
  (await cookies()).set(cookieName("device"), token, { ...cookieOptions(), maxAge: config.deviceMemorySeconds });
  const { browser, os } = Bowser.parse((await headers()).get("user-agent")?.slice(0, 300) || "unknown");
  // The name goes into a mail, and an unknown browser's is whatever its sender chose.
  const name = Object.values(Bowser.BROWSER_MAP).find((known) => known === browser.name) ?? msg("Unknown browser");
  return {
    device: [name, os.name].filter(Boolean).join(" on "),
    deviceHash: sha256(token),
    network: networkOf(currentRequest().address),
  };
}
