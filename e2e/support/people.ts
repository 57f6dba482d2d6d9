import { randomInt } from "node:crypto";
import { encode } from "@auth/core/jwt";
import { Secret, TOTP } from "otpauth";
import { parseEnv } from "@/lib/env";
import { encrypt } from "@/lib/security/encryption";
import { addSession, insert, makeUser, sql } from "@/tests/support/data";

export const PASSWORD = "violet kettle under maple";
export const NEW_PASSWORD = "seven otters paint slowly";
export const COOKIE = "authjs.session-token";

/** An address in the range kept for benchmarks. It is only ever a header's value. */
export const newAddress = () => `198.${randomInt(18, 20)}.${randomInt(256)}.${randomInt(1, 255)}`;

/**
 * Where a test's person is, unless it says otherwise. Each has rate limits of its own, and all are in one network, so a
 * second sign-in is not asked for a mailed code. The range is kept for documentation.
 */
export const usualAddress = () => `2001:db8:1:${randomInt(0x10000).toString(16)}::1`;

/** The cookie that the app would have set for this session. Making it takes the throwaway stack's secret. */
export const cookieFor = ({ id, sessionId }, secret = process.env.AUTH_SECRET) =>
  encode({ token: { userId: id, sessionId }, salt: COOKIE, secret });

/** A user who has PASSWORD. */
export async function makePerson(options = {}) {
  const user = await makeUser(options);
  await insert("private.passwords", { user_id: user.id, hash: process.env.TEST_PASSWORD_HASH });
  return { ...user, cookie: await cookieFor(user) };
}

/** The same user in another browser. */
export async function anotherSession(user, columns = {}) {
  const session = await addSession(user.id, columns);
  return { ...user, ...session, cookie: await cookieFor({ id: user.id, ...session }) };
}

export async function beSignedIn(page, user) {
  await page
    .context()
    .addCookies([{ name: COOKIE, value: await cookieFor(user), url: process.env.APP_URL, httpOnly: true }]);
}

export const cookieIn = async (page) => (await page.context().cookies()).find(({ name }) => name === COOKIE)?.value;

/** Fills fields by name and presses Enter in the last. */
export async function submit(within, fields) {
  const field = (name) => within.locator(`[name="${name}"]:visible`).first();
  for (const [name, text] of Object.entries(fields)) await field(name).fill(text);
  await field(Object.keys(fields).at(-1)).press("Enter");
}

export async function signIn(page, { email }, password = PASSWORD, path = "/sign-in") {
  await page.goto(path);
  await submit(page, { email, password });
}

/** An authenticator app: gives the code for now, or for so many 30-second steps ahead. */
export const appWith =
  (secret) =>
  (steps = 0) =>
    new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });

export async function giveAuthenticator(user, ring = parseEnv(process.env).ENCRYPTION_KEYS) {
  const key = new Secret().base32;
  const secret = encrypt(key, "private.authenticators.secret", user.id, ring);
  await insert("private.authenticators", { user_id: user.id, secret, confirmed_at: new Date(0) });
  // As after a real set-up, the user's live sessions count as having shown it.
  await sql("update sessions set assurance = 2 where user_id = $1 and pending is null", user.id);
  return appWith(key);
}

/** Gives the page's browser a device that makes and holds passkeys. The returned function loses it. */
async function plugInAuthenticator(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("WebAuthn.enable");
  const options = {
    protocol: "ctap2",
    transport: "internal",
    hasResidentKey: true,
    hasUserVerification: true,
    isUserVerified: true,
  };
  const { authenticatorId } = await devtools.send("WebAuthn.addVirtualAuthenticator", { options });
  return () => devtools.send("WebAuthn.removeVirtualAuthenticator", { authenticatorId });
}

/** Adds a passkey on the security page. */
export async function addPasskey(page) {
  const lose = await plugInAuthenticator(page);
  await page.goto("/account/security", { waitUntil: "networkidle" });
  await submit(page, { name: "Laptop" });
  await page.getByText("Not used yet").waitFor();
  return lose;
}

export async function makeAdmin() {
  const user = await makePerson({ session: { assurance: 2 } });
  await sql("update users set is_admin = true where id = $1", user.id);
  return user;
}
