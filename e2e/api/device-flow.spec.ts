import { createRemoteJWKSet, decodeJwt, importJWK, jwtVerify, SignJWT, UnsecuredJWT } from "jose";
import * as oauth from "openid-client";
import { dataApi, makeTeam } from "@/tests/support/data";
import { click, expect, see, test } from "../support/fixtures";
import { act, api, http } from "../support/http";
import { mailTo } from "../support/mail";
import { makePerson, submit } from "../support/people";

async function begin(scope = "test_notes:read test_notes:write") {
  const client = await oauth.discovery(new URL(process.env.APP_URL), "test-cli", undefined, oauth.None(), {
    algorithm: "oauth2",
    execute: [oauth.allowInsecureRequests],
  });
  const flow = await oauth.initiateDeviceAuthorization(client, { scope });
  const poll = () =>
    oauth.genericGrantRequest(client, "urn:ietf:params:oauth:grant-type:device_code", {
      device_code: flow.device_code,
    });
  return { client, flow, poll };
}

async function granted() {
  const [user, { client, flow, poll }] = [await makePerson(), await begin()];
  await act(
    "approveDevice",
    { workspace: user.workspace, code: flow.user_code, scopes: "test_notes:read" },
    { as: user },
  );
  return { user, client, poll, tokens: await poll() };
}

const me = (secret) => api({ secret }, "GET", "/me");

test("a tool is approved for one workspace and fewer scopes, listed, and revoked", async ({ page, user }) => {
  const [workspace, { client, flow }] = [await makeTeam(user), await begin()];
  const polling = oauth.pollDeviceAuthorizationGrant(client, flow);
  await page.goto(flow.verification_uri);
  await submit(page, { code: flow.user_code.toLowerCase().replace("-", " ") });
  await page.getByLabel("Workspace").selectOption(workspace);
  await page.getByLabel("test_notes:write").uncheck();
  await click(page, "Approve");

  const { access_token } = await polling;
  expect((await me(access_token)).body).toMatchObject({
    workspace: { id: workspace },
    permissions: ["test_notes:read"],
  });
  const { payload } = await jwtVerify(access_token, createRemoteJWKSet(new URL(client.serverMetadata().jwks_uri)));
  expect(payload.exp - payload.iat).toBe(900);
  expect((await dataApi({ token: access_token }, "GET", "rpc/health")).status).toBe(401);

  await page.goto("/account/sessions");
  await see(page, "test-cli");
  await click(page, "Revoke");
  await click(page, "Revoke access");
  await expect.poll(async () => (await me(access_token)).status).toBe(401);
});

test("polling is answered as RFC 8628 says", async () => {
  const { flow, poll } = await begin();
  const error = () => poll().catch(({ error }) => error);
  expect([await error(), await error()]).toEqual(["authorization_pending", "slow_down"]);
  await act("denyDevice", { code: flow.user_code }, { as: await makePerson() });
  expect(await error()).toBe("access_denied");
  await expect(begin("members:manage")).rejects.toMatchObject({ error: "invalid_scope" });
  await expect((await granted()).poll()).rejects.toMatchObject({ error: "invalid_grant" });
});

test("a refresh token rotates, and its reuse revokes the family and tells the user", async () => {
  const { user, client, tokens } = await granted();
  const next = await oauth.refreshTokenGrant(client, tokens.refresh_token);
  expect([(await me(next.access_token)).status, (await me(next.refresh_token)).status]).toEqual([200, 401]);
  for (const { refresh_token } of [tokens, next])
    await expect(oauth.refreshTokenGrant(client, refresh_token)).rejects.toMatchObject({ error: "invalid_grant" });
  expect((await me(next.access_token)).status).toBe(401);
  await mailTo(user.email, /used twice/);
});

test("an access token's issuer, audience, algorithm and expiry are checked, and it can be revoked", async () => {
  const { user, client, tokens } = await granted();
  const [claims, jwk] = [decodeJwt(tokens.access_token), JSON.parse(process.env.API_SIGNING_KEY)];
  const signed = async (changes) =>
    new SignJWT({ ...claims, ...changes })
      .setProtectedHeader({ alg: "ES256", typ: "at+jwt", kid: jwk.kid })
      .sign(await importJWK(jwk));
  expect((await me(await signed({}))).status).toBe(200);
  for (const token of [
    signed({ iss: "https://other.test" }),
    signed({ aud: "other" }),
    signed({ exp: 1 }),
    new UnsecuredJWT(claims).encode(),
    user.token,
  ]) {
    expect((await me(await token)).status).toBe(401);
  }
  await oauth.tokenRevocation(client, tokens.refresh_token);
  expect((await me(tokens.access_token)).status).toBe(401);
  expect(await (await http("/api/oauth/jwks")).text()).not.toContain(jwk.d);
});
