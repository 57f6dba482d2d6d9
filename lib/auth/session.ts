import Bowser from "bowser";
import { headers } from "next/headers";
import { config } from "../config";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { readSessionCookie, type SessionPointer } from "./cookie";

async function deviceName() {
  const { browser, os } = Bowser.parse((await headers()).get("user-agent")?.slice(0, 300) || "unknown");
  return [browser.name?.slice(0, 40) || "Unknown browser", os.name].filter(Boolean).join(" on ");
}

/** Ends the session that this browser's cookie points to, so that no copy of the cookie works again. */
export async function endSession() {
  const cookie = await readSessionCookie();
  if (cookie) await unwrap(service().rpc("sign_out", { p_session_id: cookie.sessionId }));
}

/** Every way of signing in ends here. */
export async function startSession(userId: string, method: string): Promise<SessionPointer> {
  await endSession();
  const sessionId = await unwrap(
    service().rpc("start_session", {
      p_user_id: userId,
      p_method: method,
      p_device: await deviceName(),
      p_idle_seconds: config.session.idleSeconds,
      p_lifetime_seconds: config.session.lifetimeSeconds,
    }),
  );
  return { userId, sessionId };
}
