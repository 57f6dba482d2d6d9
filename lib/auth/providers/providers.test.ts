import { UnsecuredJWT } from "jose";
import { expect, test } from "vitest";
import { userAgent } from "../../user-agent";
import { oauthProviders } from ".";

for (const name of ["OIDC", "MICROSOFT"])
  Object.assign(process.env, { [`AUTH_${name}_ID`]: "id", [`AUTH_${name}_SECRET`]: "secret" });
process.env.AUTH_OIDC_ISSUER = "https://issuer.invalid";
const [microsoft, oidc] = oauthProviders();
const email = "a@example.test";

test.each([
  [true, email],
  ["1", email],
  ["true", email],
  ["0", null],
  ["false", null],
  [undefined, null],
])("with the flag %j, a provider's address is %s", (flag, expected) => {
  expect(microsoft.options.profile({ sub: "s", email, xms_edov: flag }).email).toBe(expected);
  expect(oidc.profile({ sub: "s", email, email_verified: flag }, {}).email).toBe(expected);
});

test.each([
  [{}, email],
  [{ email }, email],
  [{ email, email_verified: false }, null],
  [{ email: "other@example.test" }, null],
])("beside an ID token that vouches for an address, userinfo's %j gives %s", (claims, expected) => {
  const id_token = new UnsecuredJWT({ email, email_verified: true }).encode();
  expect(oidc.profile({ sub: "s", ...claims }, { id_token }).email).toBe(expected);
});

test.each([
  ["Notes™", "Notes/1"],
  ["Café Noir", "CafeNoir/1"],
  ["メモ", "App/1"],
])("a product named %s is %s in a header", (name, token) => {
  expect(new Headers({ "user-agent": userAgent(name) }).get("user-agent")).toBe(`${token} (+${process.env.APP_URL})`);
});
