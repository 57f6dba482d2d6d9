// What holds for every outside provider alike: a team's SAML or OIDC, and those on the sign-in page.
import { randomUUID } from "node:crypto";
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { afterAll, expect, test, vi } from "vitest";
import { connectedTeam } from "@/supabase/tests/features/sso";
import { makeKey, samlProvider } from "@/tests/stand-ins/saml";
import { serve } from "@/tests/stand-ins/server";
import { dataApi, makeMember, makeUser, newEmail, rpc, serviceRole, signToken, sql, value } from "@/tests/support/data";
import { verifyIdToken } from "../auth/providers/id-token";
import { finishOAuth } from "../auth/providers/oauth";
import { startSession } from "../auth/session";
import { config } from "../config";
import { serve as guarded } from "../guard/route";
import { requestStore } from "../request";
import { oidcPerson, readOidcMetadata } from "./oidc";
import { addressesOf } from "./provider";
import { samlPerson } from "./saml";
import { readSamlMetadata } from "./saml-metadata";
import { serveScim } from "./scim/serve";

vi.mock("next/headers", () => ({ cookies: () => ({ get() {}, set() {} }), headers: () => new Headers() }));

const [keys, otherKeys] = [await generateKeyPair("RS256"), await generateKeyPair("RS256")];
// An issuer that gives back, as its ID token, whatever it is sent as the code.
const issuer = await serve(async (request, { pathname }) => {
  if (pathname === "/keys") return Response.json({ keys: [await exportJWK(keys.publicKey)] });
  if (pathname !== "/token") return Response.json(metadata);
  return Response.json({ access_token: "x", token_type: "bearer", id_token: (await request.formData()).get("code") });
});
const metadata = {
  issuer: issuer.url,
  authorization_endpoint: `${issuer.url}/authorize`,
  token_endpoint: `${issuer.url}/token`,
  jwks_uri: `${issuer.url}/keys`,
};
Object.assign(process.env, {
  WEBHOOK_ALLOWED_HOSTS: "127.0.0.1",
  AUTH_OIDC_ID: "app",
  AUTH_OIDC_SECRET: "secret",
  AUTH_OIDC_ISSUER: issuer.url,
});
afterAll(issuer.stop);

test("a SAML assertion or an ID token is taken when its provider signed it, and not unsigned, altered or under another key", async () => {
  const [team, asked] = [randomUUID(), { nonce: "request", verifier: "v".repeat(43), next: "/", isFresh: false }];
  const passes = (check, answers) =>
    Promise.all(
      answers.map((answer) =>
        check(answer).then(
          () => true,
          () => false,
        ),
      ),
    );
  const ONLY_THE_FIRST = [true, false, false, false];

  const [idp, otherIdp] = (await Promise.all([makeKey(), makeKey()])).map((key) => samlProvider(key));
  const respond = (by) => by.respond(addressesOf(team), "_request", { id: "someone", email: "a@example.test" });
  const xml = atob(await respond(idp));
  const edited = [xml, xml.replace(/<ds:Signature[^]*<\/ds:Signature>/, ""), xml.replace("someone", "another")];
  const saml = (response) => samlPerson(team, readSamlMetadata(idp.metadata), asked, response);
  expect(await passes(saml, [...edited.map(btoa), await respond(otherIdp)])).toEqual(ONLY_THE_FIRST);

  const iat = Math.floor(Date.now() / 1000);
  const claims = { iss: issuer.url, aud: "app", sub: "a", email: newEmail(), nonce: asked.nonce, iat, exp: iat + 600 };
  const sign = ({ privateKey }, sub = "a") =>
    new SignJWT({ ...claims, sub }).setProtectedHeader({ alg: "RS256" }).sign(privateKey);
  const good = await sign(keys);
  const altered = good.split(".").with(1, (await sign(keys, "b")).split(".")[1]);
  const tokens = [good, new UnsecuredJWT(claims).encode(), altered.join("."), await sign(otherKeys)];
  const provider = readOidcMetadata(JSON.stringify(metadata), "app");
  const ofTeam = (code) => oidcPerson(team, provider, "secret", asked, new URLSearchParams({ code, state: "s" }));
  expect(await passes(ofTeam, tokens)).toEqual(ONLY_THE_FIRST);
  expect(await passes((token) => verifyIdToken("oidc", token), tokens)).toEqual(ONLY_THE_FIRST);
  const finish = (id_token) =>
    requestStore.run({ id: randomUUID(), address: "unknown" }, () =>
      finishOAuth({ provider: "oidc", providerAccountId: randomUUID(), id_token }, { email: newEmail() }),
    );
  expect(await Promise.all(tokens.map(finish))).toEqual(["/dashboard", ...Array(3).fill("/sign-in?error=401")]);
});

test("one provider cannot reach another's person, by their id or by their address", async () => {
  const [p_subject, teams] = [randomUUID(), [await connectedTeam(), await connectedTeam()]];
  const person = { p_subject, p_name: "Someone" };
  const userFrom = async (name, args) => (await rpc(serviceRole(), name, { ...person, ...args })).body[0]?.user_id;
  const providers = [
    ...teams.map(({ workspace, domain }) => ({
      email: `a@${domain}`,
      vouch: (p_email, more?) =>
        userFrom("sso_arrive", { p_workspace_id: workspace, p_email, p_may_link: true, ...more }),
    })),
    ...["google", "github"].map((p_provider) => ({
      email: newEmail(),
      vouch: (p_verified_email, more?) => userFrom("user_for_identity", { p_provider, p_verified_email, ...more }),
    })),
  ];
  const users = [];
  for (const { vouch, email } of providers) users.push(await vouch(email));
  expect(new Set(users.filter(Boolean)).size).toBe(providers.length);
  for (const [index, { vouch, email }] of providers.entries()) {
    expect(await vouch(email)).toBe(users[index]);
    for (const other of providers.toSpliced(index, 1))
      expect(await vouch(other.email, { p_subject: randomUUID() })).toBeUndefined();
  }
});

test("a session that a provider began ends at our own limits, and a team's must be confirmed once the provider's proof is old", async () => {
  const team = await connectedTeam();
  async function start(method, provedSecondsAgo = 0, { id } = team) {
    const provedAt = new Date(Date.now() - provedSecondsAgo * 1000).toISOString();
    const vouching = method === "team_provider" ? { workspaceId: team.workspace, provedAt } : undefined;
    const { sessionId } = await requestStore.run({ id: randomUUID(), address: "unknown" }, () =>
      startSession(id, method, undefined, vouching),
    );
    return { sessionId, token: await signToken({ sub: id, session_id: sessionId }) };
  }
  const isLive = async (session) => (await rpc(session, "current_viewer")).body?.pending === null;
  const { idleSeconds, lifetimeSeconds, confirmSeconds } = config.session;
  for (const method of ["oidc", "team_provider"]) {
    for (const [column, seconds] of Object.entries({ last_seen_at: idleSeconds, expires_at: lifetimeSeconds })) {
      const session = await start(method);
      expect(await isLive(session), method).toBe(true);
      const age = `update sessions set ${column} = ${column} - make_interval(secs => $2) where id = $1`;
      await sql(age, session.sessionId, seconds);
      expect(await isLive(session), `${method}, ${column}`).toBe(false);
    }
  }

  // One of those limits is the team's directory.
  const member = await makeMember(team.workspace, "editor", { email: `leaver@${team.domain}` });
  const session = await start("team_provider", 0, member);
  const reach = async () => (await dataApi(session, "GET", `workspaces?select=id&id=eq.${team.workspace}`)).body.length;
  function directory(method, path, json?) {
    const headers = { authorization: `Bearer ${team.scimToken}`, "content-type": "application/scim+json" };
    const request = new Request(`${process.env.APP_URL}/api/scim/v2${path}`, {
      method,
      headers,
      body: JSON.stringify(json),
    });
    return guarded(request, () => serveScim(request));
  }
  const { id } = await (await directory("POST", "/Users", { userName: member.email })).json();
  expect(await reach()).toBe(1);
  await directory("DELETE", `/Users/${id}`);
  expect(await reach()).toBe(0);

  const change = async (session) => (await rpc(session, "scim_set_token", { p_workspace_id: team.workspace })).status;
  expect(await change(await start("team_provider", confirmSeconds + 60))).toBe(428);
  expect(await change(await start("team_provider"))).toBeLessThan(300);
});

const idToken = (claims) => {
  const iat = Math.floor(Date.now() / 1000);
  return new SignJWT({
    iss: issuer.url,
    aud: "app",
    sub: "a",
    email: newEmail(),
    nonce: "n",
    iat,
    exp: iat + 600,
    ...claims,
  })
    .setProtectedHeader({ alg: "RS256" })
    .sign(keys.privateKey);
};
const personFrom = async (claims, settings = {}) =>
  oidcPerson(
    randomUUID(),
    { ...readOidcMetadata(JSON.stringify(metadata), "app"), ...settings },
    "secret",
    { nonce: "n", verifier: "v".repeat(43), next: "/", isFresh: true },
    new URLSearchParams({ code: await idToken(claims), state: "s" }),
  );

test("a provider's sign-in counts as recent only if its auth_time says so", async () => {
  const now = Math.floor(Date.now() / 1000);
  expect((await personFrom({})).provedAt).toMatch(/^1970/);

  const [user, subject] = [await makeUser(), randomUUID()];
  await sql("insert into private.identities values ('oidc', $1, $2)", subject, user.id);
  const recent = [];
  for (const auth_time of [undefined, now - 3600, now]) {
    await sql(
      "with gone as (delete from private.sign_ins where user_id = $1) delete from sessions where user_id = $1",
      user.id,
    );
    const account = { provider: "oidc", providerAccountId: subject, id_token: await idToken({ auth_time }) };
    await requestStore.run({ id: randomUUID(), address: "unknown" }, () => finishOAuth(account, {}));
    recent.push(
      await value(
        "select private.is_confirmed_in(null, s) from private.unexpired_sessions s where user_id = $1",
        user.id,
      ),
    );
  }
  expect(recent).toEqual([false, false, true]);
});

test("an unverified address is refused unless the connection accepts those", async () => {
  await expect(personFrom({ email_verified: false })).rejects.toThrow("an owner can accept unverified ones");
  expect((await personFrom({ email_verified: false }, { acceptsUnverified: true })).subject).toBe("a");
});
