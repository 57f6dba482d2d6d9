import { createHash, generateKeyPairSync, randomUUID } from "node:crypto";
import { SignJWT } from "jose";
import { serve } from "./server";

export const newKeyPair = () => generateKeyPairSync("ec", { namedCurve: "P-256" });

/** An OpenID Connect issuer that gives whichever ID token a test makes, where a real one would give only sound ones. */
export async function startIssuer() {
  const { privateKey, publicKey } = newKeyPair();
  const [codes, redeemed] = [new Map(), []];
  const { url, stop } = await serve(async (request, { pathname }) => {
    if (pathname === "/jwks") return Response.json({ keys: [{ ...publicKey.export({ format: "jwk" }), kid: "own" }] });
    if (pathname === "/userinfo") return Response.json(codes.get(request.headers.get("authorization").slice(7)).claims);
    if (pathname !== "/token") return Response.json(metadata);
    const { code, code_verifier = "" } = Object.fromEntries(await request.formData());
    redeemed.push(code);
    const { challenge, tokens } = codes.get(code);
    return createHash("sha256").update(code_verifier).digest("base64url") === challenge
      ? Response.json({ token_type: "Bearer", ...tokens })
      : Response.json({ error: "invalid_grant" }, { status: 400 });
  });
  const metadata = {
    issuer: url,
    authorization_endpoint: `${url}/authorize`,
    token_endpoint: `${url}/token`,
    userinfo_endpoint: `${url}/userinfo`,
    jwks_uri: `${url}/jwks`,
    id_token_signing_alg_values_supported: ["ES256", "HS256", "none"],
    authorization_response_iss_parameter_supported: true,
  };
  const sign = (claims, header = {}, key = privateKey) =>
    new SignJWT(claims).setProtectedHeader({ alg: "ES256", kid: "own", ...header }).sign(key);

  /** Answers the request at the address `asked`. Gives the address to return to, and the tokens that its code buys. */
  async function answer(asked, changes, make = sign) {
    const { redirect_uri, state, nonce, client_id, code_challenge } = Object.fromEntries(new URL(asked).searchParams);
    const [code, iat] = [randomUUID(), Math.floor(Date.now() / 1000)];
    const usual = { iss: url, aud: client_id, sub: randomUUID(), nonce, iat, exp: iat + 600, email_verified: true };
    const claims = { ...usual, ...changes };
    const tokens = { access_token: randomUUID(), refresh_token: randomUUID(), id_token: await make(claims) };
    for (const key of [code, tokens.access_token]) codes.set(key, { challenge: code_challenge, claims, tokens });
    return { back: new URL(`${redirect_uri}?${new URLSearchParams({ code, state, iss: url })}`), code, tokens };
  }

  const env = { AUTH_OIDC_ID: "app", AUTH_OIDC_SECRET: randomUUID(), AUTH_OIDC_ISSUER: url };
  return { url, env, stop, metadata, publicKey, sign, answer, redeemed };
}
