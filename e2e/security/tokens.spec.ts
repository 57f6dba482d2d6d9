// Each kind of token that carries its own claims, made wrong in one way at a time.
import { createPrivateKey, createPublicKey, generateKeyPairSync, randomUUID } from "node:crypto";
import { decode, encode } from "@auth/core/jwt";
import { decodeJwt, SignJWT, UnsecuredJWT } from "jose";
import { newKeyPair, startIssuer } from "@/tests/stand-ins/issuer";
import { serve } from "@/tests/stand-ins/server";
import { dataApi, newEmail } from "@/tests/support/data";
import { approvedDevice, oauthPost } from "../support/devices";
import { expect, test } from "../support/fixtures";
import { api, http, isSignedIn } from "../support/http";
import { COOKIE } from "../support/people";
import { comeBack, leave } from "../support/relying";
import { appLog, startInstance } from "../support/stack";

test.describe.configure({ mode: "default" });
let issuer, app, device, kinds;

const opensApi = async (secret) => (await api({ secret }, "GET", "/me")).status === 200;
const opensData = async (token) => (await dataApi({ token }, "GET", "workspaces?select=id")).body.length > 0;

async function signInWith(make?) {
  const browser = await leave(app.base);
  const { back, tokens } = await issuer.answer(browser.asked, { email: newEmail() }, make);
  return { tokens, ...(await comeBack(app.base, browser, back)) };
}

/** A kind that we sign ourselves. `accepts` takes a function from sound claims to a token. */
function own(setting, sound, typ, opens) {
  const jwk = JSON.parse(process.env[setting]);
  const privateKey = createPrivateKey({ key: jwk, format: "jwk" });
  return {
    publicKey: createPublicKey(privateKey),
    sign: (claims, header = {}, key = privateKey) =>
      new SignJWT(claims).setProtectedHeader({ alg: "ES256", typ, kid: jwk.kid, ...header }).sign(key),
    accepts: async (make) => opens(await make(decodeJwt(sound))),
  };
}

test.beforeAll(async () => {
  issuer = await startIssuer();
  [app, device] = await Promise.all([startInstance(issuer.env), approvedDevice()]);
  kinds = {
    access: own("API_SIGNING_KEY", device.access_token, "at+jwt", opensApi),
    data: own("SUPABASE_SIGNING_KEY", device.user.token, "JWT", opensData),
    id: { ...issuer, accepts: async (make) => Boolean((await signInWith(make)).cookie) },
  };
  // So each refusal below is for the one thing that was changed.
  for (const [name, { accepts, sign }] of Object.entries(kinds)) expect(await accepts(sign), name).toBe(true);
});
test.afterAll(() => Promise.all([app.stop(), issuer.stop()]));

async function expectRefused(faults, names = Object.keys(kinds)) {
  for (const name of names)
    for (const [fault, make] of Object.entries(faults))
      expect(await kinds[name].accepts((claims) => make(claims, kinds[name])), `${name}: ${fault}`).toBe(false);
}

const signedWith =
  (changes) =>
  (claims, { sign }) =>
    sign({ ...claims, ...changes });

const cookieWith = (options) => {
  const token = { userId: device.user.id, sessionId: device.user.sessionId };
  return encode({ token, salt: COOKIE, secret: process.env.AUTH_SECRET, ...options });
};

test("an access token, a Data API token, an ID token or a cookie that was altered is refused", async () => {
  await expectRefused({
    async "another payload"(claims, { sign }) {
      const [sound, other] = [await sign(claims), await sign({ ...claims, more: 1 })];
      return sound.split(".").with(1, other.split(".")[1]).join(".");
    },
    "no signature": async (claims, { sign }) => (await sign(claims)).replace(/[^.]+$/, ""),
  });
  const [sound, other] = [await cookieWith({}), await cookieWith({})];
  expect(await isSignedIn({ cookie: sound })).toBe(true);
  expect(await isSignedIn({ cookie: sound.split(".").with(4, other.split(".")[4]).join(".") })).toBe(false);
});

test("a token is refused unsigned, under an unlisted algorithm, or with the public key as a shared secret", async () => {
  const rsa = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;
  const none = Buffer.from('{"alg":"none","typ":"at+jwt"}').toString("base64url");
  await expectRefused({
    none: (claims) => new UnsecuredJWT(claims).encode().replace(/^[^.]+/, none),
    RS256: (claims, { sign }) => sign(claims, { alg: "RS256" }, rsa),
    HS256: (claims, { sign, publicKey }) =>
      sign(claims, { alg: "HS256" }, Buffer.from(publicKey.export({ type: "spki", format: "pem" }))),
  });
  // The right key both times. The issuer lists only the first.
  const withSecret = (alg) => (claims) => issuer.sign(claims, { alg }, Buffer.from(issuer.env.AUTH_OIDC_SECRET));
  expect(await kinds.id.accepts(withSecret("HS256"))).toBe(true);
  expect(await kinds.id.accepts(withSecret("HS512"))).toBe(false);
});

test("a token cannot bring its own key, or name a place to fetch one from", async () => {
  const { privateKey, publicKey } = newKeyPair();
  const [jwk, fetched] = [{ ...publicKey.export({ format: "jwk" }), kid: "brought" }, []];
  const host = await serve((_request, { pathname }) => (fetched.push(pathname), Response.json({ keys: [jwk] })));
  const brings =
    (header, changes?) =>
    (claims, { sign }) =>
      sign({ ...claims, ...changes }, header, privateKey);
  await expectRefused({
    "our key's id": brings({}),
    jwk: brings({ kid: jwk.kid, jwk }),
    jku: brings({ kid: jwk.kid, jku: `${host.url}/keys` }),
    x5u: brings({ kid: jwk.kid, x5u: `${host.url}/certificate` }),
    iss: brings({ kid: jwk.kid }, { iss: host.url }),
  }).finally(host.stop);
  expect(fetched).toEqual([]);
});

test("a token is refused before its time and after it", async () => {
  const now = Math.floor(Date.now() / 1000);
  await expectRefused({ early: signedWith({ nbf: now + 300 }), late: signedWith({ exp: now - 300 }) });
  await expectRefused({ endless: signedWith({ exp: undefined }) }, ["access", "id"]);
  expect(await isSignedIn({ cookie: await cookieWith({ maxAge: -300 }) })).toBe(false);
});

test("a token of one kind does not pass for another", async () => {
  const typed =
    (typ) =>
    (claims, { sign }) =>
      sign(claims, { typ });
  await expectRefused({ "typed as an ID token": typed("JWT"), untyped: typed(undefined) }, ["access"]);
  const { user, access_token, refresh_token } = device;
  const { id_token } = (await signInWith()).tokens;
  const stateCookie = await cookieWith({ salt: "authjs.state" });
  const all = { access_token, refresh_token, id_token, data: user.token, cookie: user.cookie, stateCookie };
  for (const [right, opens] of Object.entries({
    access_token: opensApi,
    data: opensData,
    cookie: (cookie) => isSignedIn({ cookie }),
    refresh_token: async (refresh_token) =>
      "access_token" in (await oauthPost("token", { grant_type: "refresh_token", refresh_token })),
  }))
    for (const [name, token] of Object.entries(all))
      expect(await opens(token), `${name} as ${right}`).toBe(name === right);
  expect((await signInWith(() => access_token)).cookie).toBeUndefined();
});

test("an access token or an ID token for another audience, or for none, is refused", async () => {
  const audiences = { none: undefined, another: randomUUID(), "another of ours": `${process.env.APP_URL}/api/other` };
  const faults = Object.entries(audiences).map(([name, aud]) => [name, signedWith({ aud })]);
  await expectRefused(Object.fromEntries(faults), ["access", "id"]);
});

test("a provider's tokens and the Data API's reach neither the browser nor the log", async () => {
  const { tokens, cookie, sent } = await signInWith();
  const held = await decode({ token: cookie, salt: COOKIE, secret: process.env.AUTH_SECRET });
  expect(Object.keys(held).sort()).toEqual(["exp", "iat", "jti", "sessionId", "userId"]);
  let seen = sent + appLog(app.base);
  for (const [path, status] of [
    ["/account", 200],
    ["/account/security", 200],
    ["/api/auth/session", 404],
  ]) {
    const response = await http(path, { as: { cookie }, base: app.base });
    expect(response.status, path).toBe(status);
    seen += [...response.headers].join() + (await response.text());
  }
  // The last is how every token that we sign begins.
  for (const token of [...Object.values(tokens), "eyJhbGciOiJFUzI1NiI"]) expect(seen).not.toContain(token);
});
