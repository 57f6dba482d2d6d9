// What the running app really writes, read back without its own code.
import { decodeProtectedHeader } from "jose";
import { parseEnv } from "@/lib/env";
import { decrypt } from "@/lib/security/encryption";
import { value } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { act, isSignedIn } from "../support/http";
import { makePerson, NEW_PASSWORD, PASSWORD } from "../support/people";

const COLUMN = "private.authenticators.secret";

/** The parts of a dotted value, with one bit changed in one of them. */
function flipped(text, index) {
  const parts = text.split(".");
  const bytes = Buffer.from(parts[index], "base64url");
  bytes[0] ^= 1;
  return parts.with(index, bytes.toString("base64url")).join(".");
}

test("a stored secret is under AES-256-GCM and a cookie under AES-256 with an HMAC, and neither survives a changed bit", async () => {
  const [as, ring] = [await makePerson(), parseEnv(process.env).ENCRYPTION_KEYS];
  await act("setUpAuthenticator", {}, { as });
  const stored = await value("select secret from private.authenticators where user_id = $1", as.id);
  const [iv, ...sealed] = stored
    .split(".")
    .slice(2)
    .map((part) => Buffer.from(part, "base64url"));
  const key = await crypto.subtle.importKey("raw", ring[0].key, "AES-GCM", false, ["decrypt"]);
  const how = { name: "AES-GCM", iv, additionalData: Buffer.from(`${COLUMN}:${as.id}`), tagLength: 128 };
  const secret = Buffer.from(await crypto.subtle.decrypt(how, key, Buffer.concat(sealed))).toString();
  expect([key.algorithm.length, decrypt(stored, COLUMN, as.id, ring)]).toEqual([256, secret]);

  const { cookie } = await act("signIn", { email: as.email, password: PASSWORD });
  expect(decodeProtectedHeader(cookie)).toMatchObject({ alg: "dir", enc: "A256CBC-HS512" });
  expect(await isSignedIn({ cookie })).toBe(true);
  // In both, these are the nonce, the ciphertext and the tag.
  for (const index of [2, 3, 4]) {
    expect(() => decrypt(flipped(stored, index), COLUMN, as.id, ring)).toThrow("unable to authenticate");
    expect(await isSignedIn({ cookie: flipped(cookie, index) })).toBe(false);
  }
});

test("a new password is stored as bcrypt, at a cost of 12 or more", async () => {
  const as = await makePerson();
  await act("changePassword", { currentPassword: PASSWORD, password: NEW_PASSWORD }, { as });
  const hash = await value("select hash from private.passwords where user_id = $1", as.id);
  expect(hash).not.toBe(process.env.TEST_PASSWORD_HASH);
  expect(Number(/^v1:\$2b\$(\d\d)\$[./\w]{53}$/.exec(hash)?.[1])).toBeGreaterThanOrEqual(12);
});
