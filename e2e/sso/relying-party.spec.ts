// The app is an OpenID Connect client twice over: of the deployment's provider, and of each team's. Both keep these rules.
import { randomUUID } from "node:crypto";
import { decode } from "@auth/core/jwt";
import { newDomain } from "@/supabase/tests/features/sso";
import { startIssuer } from "@/tests/stand-ins/issuer";
import { insert, makeTeam, sql } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { act } from "../support/http";
import { COOKIE, makePerson } from "../support/people";
import { comeBack, leave } from "../support/relying";
import { startInstance } from "../support/stack";

test.describe.configure({ mode: "default" });
const domain = newDomain();
const newEmail = () => `${randomUUID()}@${domain}`;
let issuer, app;

const WAYS = {
  "the deployment's": () => leave(app.base),
  "a team's": () => leave(app.base, "signInWithSso", { email: newEmail() }),
};

/** Who is signed in, if anyone, when this browser comes back with that answer. */
async function whoIs(browser, { back }) {
  const { cookie } = await comeBack(app.base, browser, back);
  return cookie && (await decode({ token: cookie, salt: COOKIE, secret: process.env.AUTH_SECRET })).userId;
}

const answerTo = ({ asked }, claims = {}) => issuer.answer(asked, { email: newEmail(), ...claims });
const paramOf = ({ asked }, name) => new URL(asked).searchParams.get(name);

async function signIn(begin, claims?) {
  const browser = await begin();
  return whoIs(browser, await answerTo(browser, claims));
}

test.beforeAll(async () => {
  issuer = await startIssuer();
  app = await startInstance(issuer.env);
  const as = await makePerson();
  const workspace = await makeTeam(as);
  await insert("private.sso_domains", { workspace_id: workspace, name: domain, verified_at: "now" });
  const connection = { version: "0", url: issuer.url, clientId: "team", clientSecret: randomUUID() };
  await act("connectProvider", { workspace, ...connection }, { as });
  await sql("update private.sso_connections set tested_at = now() where workspace_id = $1", workspace);
  // So each refusal below is for the one thing that was changed.
  for (const [way, begin] of Object.entries(WAYS)) expect(await signIn(begin), way).toBeTruthy();
});
test.afterAll(() => Promise.all([app.stop(), issuer.stop()]));

test("each sign-in has its own state, nonce and verifier, and its answer counts in no other browser or sign-in", async () => {
  for (const [way, begin] of Object.entries(WAYS)) {
    const [first, second, third] = [await begin(), await begin(), await begin()];
    for (const name of ["state", "nonce", "code_challenge"]) {
      expect(paramOf(first, name), `${way} ${name}`).toMatch(/^.{43,}$/);
      expect(paramOf(first, name), `${way} ${name}`).not.toBe(paramOf(second, name));
    }
    expect(await whoIs(second, await answerTo(first)), way).toBeUndefined();

    // Another sign-in's code, under this one's state and nonce, leaves only the verifier to tell.
    const swapped = await answerTo(first, { nonce: paramOf(third, "nonce") });
    swapped.back.searchParams.set("state", paramOf(third, "state"));
    expect(await whoIs(third, swapped), way).toBeUndefined();
  }
});

test("an answer with a wrong state, or none, causes no request for tokens", async () => {
  for (const [way, begin] of Object.entries(WAYS))
    for (const change of ["set", "delete"]) {
      const browser = await begin();
      const answer = await answerTo(browser);
      answer.back.searchParams[change]("state", change === "set" ? randomUUID() : undefined);
      expect(await whoIs(browser, answer), way).toBeUndefined();
      expect(issuer.redeemed, way).not.toContain(answer.code);
    }
});

test("each provider has its own callback, and an answer or an ID token that names another issuer is refused", async () => {
  const callbacks = new Set([paramOf(await leave(app.base, undefined, { provider: "github" }), "redirect_uri")]);
  for (const [way, begin] of Object.entries(WAYS)) {
    const [browser, iss] = [await begin(), `${issuer.url}/other`];
    callbacks.add(paramOf(browser, "redirect_uri"));
    const answer = await answerTo(browser);
    answer.back.searchParams.set("iss", iss);
    expect(await whoIs(browser, answer), way).toBeUndefined();
    expect(issuer.redeemed, way).not.toContain(answer.code);
    expect(await signIn(begin, { iss }), way).toBeUndefined();
  }
  expect(callbacks.size).toBe(3);
});

test("an ID token with another sign-in's nonce, or with none, signs nobody in", async () => {
  for (const [way, begin] of Object.entries(WAYS))
    for (const nonce of [paramOf(await begin(), "nonce"), undefined])
      expect(await signIn(begin, { nonce }), way).toBeUndefined();
});

test("an ID token for another client signs nobody in", async () => {
  for (const [way, begin] of Object.entries(WAYS))
    for (const aud of ["another", undefined]) expect(await signIn(begin, { aud }), way).toBeUndefined();
});

test("a person is known by their provider's subject, and not by their address", async () => {
  const [sub, people] = [randomUUID(), new Set()];
  for (const [way, begin] of Object.entries(WAYS)) {
    const email = newEmail();
    const person = await signIn(begin, { sub, email });
    expect(person, way).toBeTruthy();
    people.add(person);
    expect(await signIn(begin, { sub, email: newEmail() }), way).toBe(person);
    expect(await signIn(begin, { sub: randomUUID(), email }), way).toBeUndefined();
  }
  expect(people.size).toBe(2);
});
