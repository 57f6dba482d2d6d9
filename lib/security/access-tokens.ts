import { randomUUID } from "node:crypto";
import { createLocalJWKSet, importJWK, jwtVerify, SignJWT } from "jose";
import { config } from "../config";
import { env } from "../env";
import { isId } from "../fields";
import { singleton } from "../singleton";
import { appUrl } from "./origin";

export function publicKeys() {
  const { kty, crv, x, y, kid } = env().API_SIGNING_KEY;
  return { keys: [{ kty, crv, x, y, kid, alg: "ES256", use: "sig" }] };
}

const API_AUDIENCE = "/api/v1";

export interface Grant {
  id: string;
  user_id: string;
  name: string;
  scopes: string[];
  client_id?: string | null;
  /** The path at which its tokens are good. */
  audience?: string;
}

/** A token as RFC 9068 has it. The Data API does not know this key. */
export async function signAccessToken(grant: Grant) {
  const { APP_URL, API_SIGNING_KEY: key } = env();
  return new SignJWT({ grant_id: grant.id, client_id: grant.client_id ?? grant.name, scope: grant.scopes.join(" ") })
    .setProtectedHeader({ alg: "ES256", typ: "at+jwt", kid: key.kid })
    .setIssuer(APP_URL)
    .setAudience(appUrl(grant.audience ?? API_AUDIENCE))
    .setSubject(grant.user_id)
    .setJti(randomUUID())
    .setIssuedAt()
    .setExpirationTime(`${config.deviceFlow.accessSeconds}s`)
    .sign(await importJWK(key, "ES256"));
}

/** The grant that a token was issued under, if the token is ours, current, and for this audience. Null stands for any. */
export async function grantOf(token: string, audience: string | null = API_AUDIENCE) {
  const expected = {
    algorithms: ["ES256"],
    typ: "at+jwt",
    issuer: env().APP_URL,
    audience: audience === null ? undefined : appUrl(audience),
    requiredClaims: ["exp"],
  };
  const id = (
    await jwtVerify(
      token,
      singleton("api-keys", () => createLocalJWKSet(publicKeys())),
      expected,
    ).catch(() => null)
  )?.payload.grant_id;
  return isId(id) ? id : undefined;
}
