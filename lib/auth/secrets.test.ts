// Where the secrets that we hand out come from, and what is kept of them.
import crypto from "node:crypto";
import { syncBuiltinESMExports } from "node:module";
import { Secret } from "otpauth";
import { afterEach, expect, test, vi } from "vitest";
import { addPasskeyRow, jobHelpers, makeUser, newEmail, rpc, scopeOf, serviceRole, sql } from "@/tests/support/data";
import { sha256 } from "../security/tokens";
import { beginAuthenticator, pendingKey, replaceRecoveryCodes } from "./methods/authenticator";
import { readSessionCookie, writeSessionCookie } from "./cookie";
import { authMails } from "./links/mails";

const jar = vi.hoisted(() => ({ value: "" }));
vi.mock("next/headers", () => ({ cookies: () => ({ get: () => jar, set: (_name, value) => (jar.value = value) }) }));

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

/** Watches one of the system's secure generators, which goes on working. */
function watch(name, owner = crypto) {
  const { mock } = vi.spyOn(owner, name);
  syncBuiltinESMExports();
  return { calls: mock.calls, gave: (encoding?) => mock.results.map(({ value }) => encoded(value, encoding)) };
}
const encoded = (value, encoding) => (encoding ? Buffer.from(value).toString(encoding) : value);
const hexOf = (base32) => Secret.fromBase32(base32.replaceAll("-", "")).hex.toLowerCase();

async function withRecoveryCodes() {
  const user = await makeUser({ session: { assurance: 2 } });
  await addPasskeyRow(user);
  return { ...user, codes: await replaceRecoveryCodes(await scopeOf(user)) };
}

test("recovery codes, authenticator keys, mailed codes and sign-in links are the secure generator's, and a million or more are possible", async () => {
  const [bytes, numbers] = [watch("randomBytes"), watch("randomInt")];
  const user = await withRecoveryCodes();
  await beginAuthenticator(await scopeOf(user));
  const mail = (kind) => authMails[kind]({ sql: jobHelpers.query, to: user.email, data: user });
  const token = new URL((await mail("sign_in")).button.url).searchParams.get("token");

  const secrets = [...user.codes, await pendingKey(await scopeOf(user))].map(hexOf);
  for (const secret of [...secrets, Buffer.from(token, "base64url").toString("hex")]) {
    expect(bytes.gave("hex")).toContain(secret);
    expect(secret.length * 4).toBeGreaterThanOrEqual(112);
  }
  const code = (await mail("email_code")).paragraphs.at(-1);
  expect(numbers.gave()).toEqual([Number(code)]);
  expect(numbers.calls[0][0]).toBeGreaterThanOrEqual(2 ** 20);
});

test("a recovery code has over 112 random bits, and only its hash is kept", async () => {
  const bytes = watch("randomBytes");
  const { id, codes } = await withRecoveryCodes();
  for (const code of codes) {
    expect(bytes.gave("hex")).toContain(hexOf(code));
    expect(hexOf(code).length * 4).toBeGreaterThan(112);
  }
  expect(await sql("select user_id, hash from private.recovery_codes where user_id = $1 order by hash", id)).toEqual(
    codes
      .map((code) => sha256(code.replaceAll("-", "")))
      .sort()
      .map((hash) => ({ user_id: id, hash })),
  );
});

test("a sign-up link is 256 random bits, works once and within the hour, and does not become the password", async () => {
  const bytes = watch("randomBytes");
  async function link(to) {
    const { button } = await authMails.sign_up({ sql: jobHelpers.query, to, data: {} });
    return new URL(button.url).searchParams.get("token");
  }
  const finish = async (token) =>
    (await rpc(serviceRole(), "finish_sign_up", { p_token_hash: sha256(token), p_name: "N", p_password_hash: "own" }))
      .status;
  const [prompt, late] = [newEmail(), newEmail()];
  const [token, lateToken] = [await link(prompt), await link(late)];
  expect([bytes.gave("base64url").includes(token), token.length]).toEqual([true, 43]);

  await sql("update private.email_tokens set expires_at = expires_at - interval '1 hour' where email = $1", late);
  expect([await finish(token), await finish(token), await finish(lateToken)]).toEqual([200, 410, 410]);
  expect(await sql("select hash from find_password($1)", prompt)).toEqual([{ hash: "own" }]);
});

test("each session cookie is sealed with 128 fresh random bits, and is of no use with any others", async () => {
  const random = watch("getRandomValues", globalThis.crypto);
  const pointer = { userId: crypto.randomUUID(), sessionId: crypto.randomUUID() };
  const write = async () => (await writeSessionCookie(pointer), jar.value.split("."));
  const [first, second] = [await write(), await write()];
  // The third part of a JWE is its initialization vector.
  expect(random.gave("base64url")).toEqual(expect.arrayContaining([first[2], second[2]]));
  expect(Buffer.from(second[2], "base64url")).toHaveLength(16);
  expect(await readSessionCookie()).toEqual(pointer);
  jar.value = second.with(2, first[2]).join(".");
  expect(await readSessionCookie()).toBeUndefined();
});
