import { Auth, skipCSRFCheck } from "@auth/core";
import { afterAll, expect, test } from "vitest";
import { startIssuer } from "@/tests/stand-ins/issuer";
import { connectedTeam } from "@/supabase/tests/features/sso";
import { makeKey, samlProvider } from "@/tests/stand-ins/saml";
import { serve } from "@/tests/stand-ins/server";
import { jobHelpers, makeTeam, makeUser, rpc, scopeOf, serviceRole, sql } from "@/tests/support/data";
import { oauthProviders } from "../auth/providers";
import { saveConnection } from "./connection";
import { refreshMetadata } from "./jobs";
import { DISCOVERY } from "./oidc";
import { getSettings } from "./queries";

const issuer = await startIssuer();
Object.assign(process.env, issuer.env, { WEBHOOK_ALLOWED_HOSTS: "127.0.0.1,other.test" });
afterAll(issuer.stop);

/** Whether the deployment's own provider gets as far as sending a browser to the issuer. */
async function beginsSignIn() {
  const request = new Request(`${process.env.APP_URL}/auth/signin/oidc`, { method: "POST" });
  const settings = { secret: process.env.AUTH_SECRET, trustHost: true, skipCSRFCheck, logger: { error() {} } };
  const response = await Auth(request, { ...settings, providers: oauthProviders() });
  return response.headers.get("location").startsWith(issuer.metadata.authorization_endpoint);
}

test("a discovery document that names another issuer connects no team and begins no sign-in", async () => {
  const user = await makeUser();
  const scope = await scopeOf(user, await makeTeam(user));
  const connect = (url) => saveConnection(scope, { version: 0, url, clientId: "team", clientSecret: "secret" });

  for (const other of ["https://other.test", `${issuer.url}/tenant`]) {
    issuer.metadata.issuer = other;
    for (const url of [issuer.url, issuer.url + DISCOVERY])
      await expect(connect(url), other).rejects.toThrow("names another issuer");
    expect(await beginsSignIn(), other).toBe(false);
  }
  expect((await getSettings(scope)).connection).toBeNull();

  issuer.metadata.issuer = issuer.url;
  await connect(issuer.url);
  expect([(await getSettings(scope)).connection.provider.issuer, await beginsSignIn()]).toEqual([issuer.url, true]);
});

async function samlTeam(metadata) {
  const team = await connectedTeam();
  const scope = await scopeOf(team);
  const connection = async () => (await getSettings(scope)).connection;
  const save = async (given) => saveConnection(scope, { version: (await connection()).version, ...given });
  await save({ ...metadata, replace: "yes" });
  return { team, connection, save };
}

async function runTest({ workspace }, arrival) {
  const id = crypto.randomUUID();
  await sql(
    "select private.sso_add_request($1, $2, 'test', 'b', '{}'), sso_answer($1, $2), sso_hold($1, $1, $3)",
    id,
    workspace,
    arrival,
  );
  await sql("select sso_take($1, $2, 'b')", workspace, id);
}

const [key, nextKey] = await Promise.all([makeKey(30), makeKey()]);

test("SSO cannot be required after a failed test or a change, and another provider needs a confirmation", async () => {
  const { team, save, connection } = await samlTeam({ metadata: samlProvider(key).metadata });
  const [passing, own] = [{ email: team.email }, { p_workspace_id: team.workspace }];
  const canRequire = async () => {
    const { ok } = await rpc(team, "sso_require", { ...own, p_required: true });
    await sql("update workspaces set requires_provider = false where id = $1", team.workspace);
    return ok;
  };
  for (const spoil of [() => runTest(team, { problem: "No" }), () => save({ metadata: nextKey.cert })]) {
    await runTest(team, passing);
    expect(await canRequire()).toBe(true);
    await spoil();
    expect(await canRequire()).toBe(false);
  }

  const other = { metadata: samlProvider(key, "https://other.test").metadata };
  await expect(save(other)).rejects.toThrow("signs out everyone");
  await save({ ...other, replace: "yes" });
  expect((await connection()).provider.issuer).toContain("other.test");
});

test("metadata that was given by its address is read again for the next certificate, and for nothing else", async () => {
  let published = samlProvider(key).metadata;
  const host = await serve(() => (published ? new Response(published) : new Response("", { status: 503 })));
  const { connection } = await samlTeam({ url: host.url });
  const counts = [];
  for (published of ["", samlProvider(nextKey, "https://other.test").metadata, samlProvider(nextKey).metadata]) {
    await refreshMetadata({}, jobHelpers);
    counts.push((await connection()).provider.certificates.length);
  }
  expect(counts).toEqual([1, 1, 2]);
  expect(Date.parse((await connection()).expires_at)).toBeGreaterThan(Date.now() + 300 * 86_400_000);
  await host.stop();
});

test("JumpCloud's and Keycloak's default metadata name the setting to change", async () => {
  const { metadata } = samlProvider(key);
  const { save, connection } = await samlTeam({
    metadata: metadata.replace('WantAuthnRequestsSigned="false"', 'WantAuthnRequestsSigned="true"'),
  });
  expect((await connection()).provider.wantsSignedRequests).toBe(true);
  await expect(save({ metadata: metadata.replaceAll("HTTP-Redirect", "HTTP-POST") })).rejects.toThrow(
    "Declare Redirect Endpoint",
  );
});

test("a suspended team's sign-in says so", async () => {
  const team = await connectedTeam();
  await sql("update workspaces set suspended_at = now() where id = $1", team.workspace);
  expect((await rpc(serviceRole(), "sso_find", { p_domain: team.domain })).body.message).toContain("suspended");
});
