// What the two logs are told, and what they and the caller are not.
import { randomInt, randomUUID } from "node:crypto";
import { config } from "@/lib/config";
import { sha256 } from "@/lib/security/tokens";
import { addKey, insert, makeTeam, newEmail, sql } from "@/tests/support/data";
import { signInByLink } from "../support/accounts";
import { click, expect, see, test } from "../support/fixtures";
import { act, api, http, isSignedIn } from "../support/http";
import { mailTo } from "../support/mail";
import {
  addPasskey,
  anotherSession,
  giveAuthenticator,
  makePerson,
  newAddress,
  PASSWORD,
  submit,
} from "../support/people";
import { appLog } from "../support/stack";

const idOf = (answer) => (answer.response ?? answer).headers.get("x-request-id");

/** Waits for the line that the app logged about this answer's request. */
async function lineFor(answer) {
  const find = () =>
    appLog()
      .split("\n")
      .find((line) => line.includes(`"requestId":"${idOf(answer)}"`) && line.endsWith("}"));
  await expect.poll(find).toBeDefined();
  return JSON.parse(find());
}

/** A sign-in that waits for a code which cannot be checked, as after the loss of an encryption key. */
async function brokenAuthenticator(confirmed_at) {
  const user = await makePerson();
  await insert("private.authenticators", { user_id: user.id, secret: "unreadable", confirmed_at });
  return confirmed_at ? anotherSession(user, { pending: "second_factor" }) : user;
}

test("sign-ins, second steps and re-authentications are recorded with their method, whether they pass or fail", async ({
  page,
  user,
}) => {
  test.slow();
  const { email } = user;
  // A page that is left open could notice, and sign in again by itself.
  const forgetSignIn = () => page.goto("about:blank").then(() => page.context().clearCookies());
  await page.goto("/account/security");
  await click(page, "Link GitHub");
  await submit(page, { login: email });
  await see(page, "The account is linked.");
  await forgetSignIn();
  await page.goto("/sign-in?next=/account/sessions");
  await click(page, "Continue with GitHub");
  await submit(page, { login: email });
  await see(page, "This device");
  // GitHub does not say when it last asked, so its sign-in is not a recent one.
  await page.goto("/account/security");
  await submit(page, { password: PASSWORD });
  await see(page, "Passkeys");
  await addPasskey(page);
  await forgetSignIn();
  // The virtual authenticator takes the autofill suggestion by itself.
  await page.goto("/account/sessions");
  await see(page, "This device");

  await act("signIn", { email, password: "a wrong guess" });
  await act("signIn", { email, password: PASSWORD });
  const app = await giveAuthenticator(user);
  const pending = await signInByLink(email);
  await act("confirmPasskey", { credential: '{"id":"none"}' }, { as: pending });
  await act("confirmCode", { code: app(9) }, { as: pending });
  const as = await act("confirmCode", { code: app() }, { as: pending });
  await act("confirmPassword", { password: "a wrong guess" }, { as });
  await act("confirmPassword", { password: PASSWORD }, { as });

  const entries = await sql(
    `select concat_ws(' ', action, details ->> 'method', details ->> 'factor') as entry from audit_events
     where user_id = $1 and action ~ '^(sign_in\\.|session\\.confirmed)' order by id`,
    user.id,
  );
  expect(entries.map(({ entry }) => entry)).toEqual([
    "sign_in.succeeded github",
    "session.confirmed password",
    "sign_in.succeeded passkey",
    "sign_in.failed password",
    "sign_in.succeeded password",
    "sign_in.challenged email_link",
    "sign_in.failed passkey",
    "sign_in.failed authenticator",
    "sign_in.succeeded email_link authenticator",
    "sign_in.failed password",
    "session.confirmed password",
  ]);
  expect(await lineFor(await act("signInWithLink", { token: "unknown" }))).toMatchObject({ status: 410 });
  expect(await lineFor(await api({ secret: "unknown" }, "GET", "/me"))).toMatchObject({ status: 401 });
});

test("a line of JSON and an audit entry each say when, from where, who and what, and the request's id joins them", async () => {
  const [as, address] = [await makePerson(), newAddress()];
  const failed = await act("confirmCode", { code: "000000" }, { as, headers: { "x-forwarded-for": address } });
  expect(await lineFor(failed)).toMatchObject({
    time: expect.stringMatching(/T.*Z$/),
    address,
    path: new URL(failed.response.url).pathname,
    userId: as.id,
    msg: "request refused",
    reason: failed.fields.code,
  });
  expect(await sql("select * from audit_events where request_id = $1", idOf(failed))).toMatchObject([
    { created_at: expect.any(Date), address, user_id: as.id, action: "sign_in.failed" },
  ]);

  const body = JSON.stringify({ "csp-report": { "document-uri": "/", "violated-directive": "img-src" } });
  const reported = await http("/api/csp-report?q=x", { method: "POST", body, headers: { "x-forwarded-for": address } });
  expect(await lineFor(reported)).toMatchObject({ address, path: "/api/csp-report", msg: "CSP violation" });
});

test("bad input, a broken rule, a passed limit, a false proof, another origin and a CSP report are each logged", async () => {
  // Its limits get used up, so it is one that newAddress() never gives to another test.
  const [as, address] = [await makePerson(), `192.0.2.${randomInt(1, 255)}`];
  const headers = { "x-forwarded-for": address };
  const spend = (limit, count) => sql("select count_hit($1, 900, $2)", sha256(`${limit}:${address}`), count);
  async function isLogged(call, line) {
    expect(await lineFor(await call)).toMatchObject(line);
  }
  await isLogged(act("changeName", { name: "X", is_admin: "true" }, { as }), { status: 422, userId: as.id });
  await isLogged(act("leaveWorkspace", { id: await makeTeam(as) }, { as }), { status: 409, userId: as.id });
  await isLogged(act("changeName", {}, { as, headers: { ...headers, origin: "https://other.test" } }), {
    status: 403,
    address,
  });
  const body = JSON.stringify({ "csp-report": { "document-uri": "/", "violated-directive": "img-src" } });
  await isLogged(http("/api/csp-report", { method: "POST", body }), { msg: "CSP violation" });

  await spend("guessesByAddress", config.proofOfWork.freeGuessesByAddress);
  const guess = { email: newEmail(), password: "a wrong guess", _proof: "{}" };
  await isLogged(act("signIn", guess, { headers }), { status: 429, address });
  const csrf = await http("/api/auth/csrf");
  const cookie = csrf.headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
  const direct = {
    method: "POST",
    headers: { ...headers, cookie },
    body: new URLSearchParams({ ...guess, ...(await csrf.json()) }),
  };
  await isLogged(http("/api/auth/callback/credentials", direct), { status: 429, address });
  await spend("requests", config.rateLimits.requests.max);
  await isLogged(act("signOut", {}, { headers }), { status: 429, address });
});

test("no password, link, cookie or key that a request brings reaches either log, nor does its mail address", async () => {
  const as = await makePerson();
  const [{ email }, key, password] = [as, await addKey(as), `wrong ${randomUUID()}`];
  await act("forgotPassword", { email });
  const { token, link } = await mailTo(email, /Reset/);
  await http(link);
  for (const refused of [
    await act("signIn", { email, password }),
    await act("resetPassword", { token, password, unknown: "x" }),
    await act("changeName", { name: "" }, { as }),
    await api(key, "GET", "/me?unknown=x"),
  ])
    await lineFor(refused);
  // A refusal repeats an unknown field's name, so only redaction keeps this one out.
  const repeated = await act("changeName", { name: "X", [key.secret]: "x" }, { as });
  expect((await lineFor(repeated)).reason).toContain("[Redacted]");
  const logs = appLog() + JSON.stringify(await sql("select * from audit_events where user_id = $1", as.id));
  for (const secret of [password, token, as.cookie, key.secret, email]) expect(logs).not.toContain(secret);
});

test("when the check of a code throws, nobody is let in, and an action or a page shows only a reference", async () => {
  const as = await brokenAuthenticator("now");
  const answer = await act("confirmCode", { code: "000000" }, { as });
  expect(answer).toMatchObject({
    status: 500,
    message: `Something went wrong on our side. Reference: ${idOf(answer)}`,
    cookie: undefined,
  });
  expect(await isSignedIn(as)).toBe(false);

  const page = await http("/account/security/authenticator", { as: await brokenAuthenticator(null) });
  expect(page.status).toBe(500);
  for (const [failed, shown] of [
    [answer, answer.text],
    [page, await page.text()],
  ]) {
    expect(shown).not.toContain((await lineFor(failed)).err.message);
    expect(shown).not.toMatch(/\.next\/server|\.js:\d+/);
  }
});

test("what Next prints of a failed page is a line of JSON too", async () => {
  const page = await http("/account/security/authenticator", { as: await brokenAuthenticator(null) });
  const { message } = (await lineFor(page)).err;
  expect(appLog().split(JSON.stringify(message)).length - 1).toBeGreaterThan(1);
  expect(appLog()).not.toMatch(/^\s+at /m);
});
