import { createHash, generateKeyPairSync, randomBytes } from "node:crypto";
import { isoCBOR } from "@simplewebauthn/server/helpers";
import { env } from "@/lib/env";
import { letTimePass, sql } from "@/tests/support/data";
import { click, expect, see, test } from "../support/fixtures";
import { act } from "../support/http";
import { addPasskey, giveAuthenticator, makePerson, submit } from "../support/people";

test("a passkey is added, signs in alone by autofill, confirms, and is renamed and removed", async ({ page, user }) => {
  await giveAuthenticator(user);
  await addPasskey(page);
  await page.context().clearCookies();
  // The virtual authenticator takes the autofill suggestion by itself.
  await page.goto("/account/sessions");
  await see(page, "This device");
  expect(await sql("select assurance from sessions where user_id = $1 and method = 'passkey'", user.id)).toEqual([
    { assurance: 2 },
  ]);

  await letTimePass(user);
  await page.goto("/account/security", { waitUntil: "networkidle" });
  await click(page, "Use a passkey");
  await click(page, "Rename");
  await submit(page.getByRole("dialog"), { name: "Desk" });
  await see(page.getByRole("list", { name: "Passkeys" }), /^Desk/);
  await click(page, "Remove");
  await click(page, "Remove passkey");
  await expect(page.getByRole("list", { name: "Passkeys" })).toBeHidden();
});

test("a passkey's answer works once, for its own account, and unaltered", async ({ page, user }) => {
  await addPasskey(page);
  const answer = async () =>
    page.evaluate(
      async (options) => {
        const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(options);
        return JSON.stringify(await navigator.credentials.get({ publicKey }));
      },
      JSON.parse(JSON.stringify((await act("passkeyChallenge")).data, (_key, value) => value ?? undefined)),
    );

  const credential = await answer();
  expect((await act("signInWithPasskey", { credential })).status).toBe(303);
  // Many passkeys keep no counter, so the challenge alone must stop a replay.
  await sql("update private.passkeys set counter = 0 where user_id = $1", user.id);
  expect((await act("signInWithPasskey", { credential })).status).toBe(401);
  expect((await act("confirmPasskey", { credential: await answer() }, { as: await makePerson() })).status).toBe(401);

  for (const userHandle of [Buffer.from(crypto.randomUUID()).toString("base64url"), undefined]) {
    const other = JSON.parse(await answer());
    other.response.userHandle = userHandle;
    expect((await act("signInWithPasskey", { credential: JSON.stringify(other) })).status).toBe(401);
  }

  const forged = JSON.parse(await answer());
  forged.response.signature = JSON.parse(credential).response.signature;
  expect((await act("signInWithPasskey", { credential: JSON.stringify(forged) })).status).toBe(401);
});

test("a sign-in page that is left open renews the challenge behind its autofill", async ({ page }) => {
  await page.clock.install();
  await page.addInitScript(() => {
    window.challenges = new Set();
    PublicKeyCredential.isConditionalMediationAvailable = async () => true;
    navigator.credentials.get = ({ publicKey }) =>
      new Promise(() => window.challenges.add(`${new Uint8Array(publicKey.challenge)}`));
  });
  await page.goto("/sign-in");
  const asked = () => page.evaluate(() => window.challenges.size);
  await expect.poll(asked).toBe(1);
  await page.clock.fastForward("09:00");
  await expect.poll(asked).toBe(2);
});

test("a passkey whose key signs with SHA-1 is refused", async ({ user }) => {
  const register = async (algorithm) => {
    const { challenge, rp } = (await act("newPasskeyChallenge", {}, { as: user })).data;
    const { n, e } = generateKeyPairSync("rsa", { modulusLength: 2048 }).publicKey.export({ format: "jwk" });
    const [id, bytes] = [randomBytes(16), (text) => new Uint8Array(Buffer.from(text, "base64url"))];
    const key = new Map().set(1, 3).set(3, algorithm).set(-1, bytes(n)).set(-2, bytes(e));
    // The site's hash, flags for a present and verified user with a new key, a counter and a model of zeros, and the key.
    const authData = Buffer.concat([
      createHash("sha256").update(rp.id).digest(),
      Buffer.from([0x45, ...Buffer.alloc(20), 0, id.length]),
      id,
      isoCBOR.encode(key),
    ]);
    const attestation = new Map()
      .set("fmt", "none")
      .set("attStmt", new Map())
      .set("authData", new Uint8Array(authData));
    const clientData = JSON.stringify({ type: "webauthn.create", challenge, origin: env().APP_URL });
    const text = (value) => Buffer.from(value).toString("base64url");
    const response = { clientDataJSON: text(clientData), attestationObject: text(isoCBOR.encode(attestation)) };
    const credential = JSON.stringify({ id: text(id), rawId: text(id), type: "public-key", response });
    return (await act("addPasskey", { name: "Key", credential }, { as: user })).status;
  };
  expect([await register(-65535), await register(-257)]).toEqual([401, 200]);
});
