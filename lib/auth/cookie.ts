import { decode, encode } from "next-auth/jwt";
import { cookies } from "next/headers";
import { NextRequest } from "next/server";
import { z } from "zod";
import { expiringCache } from "../cache";
import { config } from "../config";
import { env } from "../env";
import { cookieName, cookieOptions, SESSION_COOKIE } from "../security/cookies";

const pointerSchema = z.object({ userId: z.guid(), sessionId: z.guid() });

/** All that the cookie holds. */
export type SessionPointer = z.infer<typeof pointerSchema>;

export const cookieSecrets = () => [env().AUTH_SECRET, env().AUTH_SECRET_PREVIOUS ?? []].flat();

// This only saves decrypting again. Whether the session is live is asked of the database every time.
const decrypted = expiringCache<SessionPointer>("session-cookies", { max: 5000, ttl: 5 * 60_000 });

export const readSessionCookie = async () => decryptPointer((await cookies()).get(cookieName(SESSION_COOKIE))?.value);

/** Whom a request's cookie names, for logs and counters. It does not say that the session is live. */
export async function pointerIn(headers: Headers) {
  const cookie = headers.get("cookie");
  if (!cookie) return undefined;
  return decryptPointer(
    new NextRequest(env().APP_URL, { headers: { cookie } }).cookies.get(cookieName(SESSION_COOKIE))?.value,
  );
}

async function decryptPointer(token?: string) {
  if (!token) return undefined;
  const salt = cookieName(SESSION_COOKIE);
  let pointer = decrypted.get(token);
  if (!pointer) {
    pointer = pointerSchema.safeParse(await decode({ token, salt, secret: cookieSecrets() }).catch(() => null)).data;
    if (pointer) decrypted.set(token, pointer);
  }
  return pointer;
}

/** Writes NextAuth's cookie for the ways in that do not pass through its endpoints. */
export async function writeSessionCookie(token: SessionPointer) {
  const salt = cookieName(SESSION_COOKIE);
  const maxAge = config.session.lifetimeSeconds;
  (await cookies()).set(salt, await encode({ token, salt, maxAge, secret: cookieSecrets() }), {
    ...cookieOptions(),
    maxAge,
  });
}

/** Whether this browser signed out a moment ago, as opposed to having its sign-in expire. */
export const hasJustSignedOut = async () => (await cookies()).has(cookieName("signed-out"));

export async function clearSessionCookie() {
  (await cookies()).set(cookieName("signed-out"), "yes", { ...cookieOptions(), maxAge: 30 });
  (await cookies()).set(cookieName(SESSION_COOKIE), "", { ...cookieOptions(), maxAge: 0 });
}
