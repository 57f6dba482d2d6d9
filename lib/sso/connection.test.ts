import { Auth, skipCSRFCheck } from "@auth/core";
import { afterAll, expect, test } from "vitest";
import { startIssuer } from "@/tests/stand-ins/issuer";
import { makeTeam, makeUser, scopeOf } from "@/tests/support/data";
import { oauthProviders } from "../auth/providers";
import { saveConnection } from "./connection";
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
