import { compactVerify, createRemoteJWKSet, decodeJwt, decodeProtectedHeader } from "jose";
import { AppError } from "../../errors";
import { userAgent } from "../../user-agent";
import { oauthProviders } from ".";
import { msg } from "../../i18n/marks.mjs";

async function keysOf(issuer: string) {
  const headers = { "User-Agent": userAgent() };
  const discovery = `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`;
  const response = await fetch(discovery, { headers, redirect: "error", signal: AbortSignal.timeout(8000) });
  return createRemoteJWKSet(new URL((await response.json()).jwks_uri), { headers });
}

/** NextAuth checks an ID token's claims, and trusts TLS for the rest. This checks its signature, under the configured issuer's keys, and returns them. */
export async function verifyIdToken(providerId: string, token: string | undefined) {
  const provider = oauthProviders().find(({ id }) => id === providerId);
  if (provider?.type !== "oidc") return;
  const [issuer, secret] = [
    provider.options?.issuer ?? provider.issuer,
    provider.options?.clientSecret ?? provider.clientSecret,
  ];
  try {
    // Some issuers sign with the client's secret.
    const isSymmetric = decodeProtectedHeader(token!).alg?.startsWith("HS");
    await (isSymmetric ? compactVerify(token!, Buffer.from(secret!)) : compactVerify(token!, await keysOf(issuer!)));
    return decodeJwt(token!);
  } catch (cause) {
    throw new AppError(401, msg("The signature of the provider's ID token could not be verified."), { cause });
  }
}
