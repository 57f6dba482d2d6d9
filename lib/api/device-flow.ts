// The OAuth endpoints for programs without a browser: RFC 8628, with revocation (RFC 7009) and metadata (RFC 8414).
import { randomInt } from "node:crypto";
import { config } from "../config";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { env } from "../env";
import { readText } from "../guard/body";
import type { PublicScope, UserScope } from "../guard/scope";
import { grantOf, signAccessToken } from "../security/access-tokens";
import { appUrl } from "../security/origin";
import { limit } from "../security/rate-limit";
import { randomToken, sha256 } from "../security/tokens";
import { keyScopes } from "./queries";

const { codeSeconds, pollSeconds, accessSeconds, refreshSeconds, lifetimeSeconds } = config.deviceFlow;
const DEVICE_GRANT = "urn:ietf:params:oauth:grant-type:device_code";
// No vowels, so that a code spells no word.
const LETTERS = "BCDFGHJKLMNPQRSTVWXZ";

export const userCodeHash = (code: string) => sha256(code.toUpperCase().replace(/[^A-Z]/g, ""));

const refuse = (error: string, error_description?: string) =>
  Response.json({ error, error_description }, { status: 400 });

async function formOf(request: Request) {
  const form = Object.fromEntries(new URLSearchParams(await readText(request, 8192))) as Partial<
    Record<string, string>
  >;
  // Clients are public and unregistered, so this is only a label. The approval page says so.
  return { form, clientId: /^\w[\w .-]{0,59}$/.exec(form.client_id ?? "")?.[0] };
}

const NO_CLIENT = "Give a client_id of up to 60 letters, digits, spaces, dots or hyphens.";

export async function beginDeviceFlow(scope: PublicScope, request: Request) {
  const { form, clientId } = await formOf(request);
  if (!clientId) return refuse("invalid_request", NO_CLIENT);
  const known = await keyScopes(scope);
  const scopes = form.scope?.trim()
    ? [...new Set(form.scope.trim().split(/ +/))]
    : known.filter((name) => name.endsWith(":read"));
  if (scopes.some((name) => !known.includes(name)))
    return refuse("invalid_scope", `The scopes are ${known.join(", ")}.`);

  const letters = () => Array.from({ length: 4 }, () => LETTERS[randomInt(LETTERS.length)]).join("");
  const [device_code, user_code] = [randomToken(), `${letters()}-${letters()}`];
  const flow = {
    p_hash: sha256(device_code),
    p_user_code_hash: userCodeHash(user_code),
    p_client_id: clientId,
    p_scopes: scopes,
    p_seconds: codeSeconds,
  };
  await unwrap(service().rpc("begin_device_flow", flow));
  return Response.json({
    device_code,
    user_code,
    verification_uri: appUrl("/device"),
    expires_in: codeSeconds,
    interval: pollSeconds,
  });
}

export async function findDeviceRequest({ db, userId }: UserScope, code: string) {
  await limit("deviceCodes", userId);
  return unwrap(db.rpc("peek_device_code", { p_user_code_hash: userCodeHash(code) }).maybeSingle());
}

export async function issueTokens(request: Request) {
  const { form, clientId } = await formOf(request);
  const isDevice = form.grant_type === DEVICE_GRANT;
  if (!isDevice && form.grant_type !== "refresh_token") return refuse("unsupported_grant_type");
  if (!clientId) return refuse("invalid_request", NO_CLIENT);

  const refresh_token = randomToken();
  const swap = {
    p_hash: sha256((isDevice ? form.device_code : form.refresh_token) ?? ""),
    p_client_id: clientId,
    p_refresh_hash: sha256(refresh_token),
  };
  const grant = (await unwrap(
    isDevice
      ? service().rpc("redeem_device_code", { ...swap, p_interval_seconds: pollSeconds })
      : service().rpc("rotate_refresh_token", { ...swap, p_seconds: refreshSeconds, p_max_seconds: lifetimeSeconds }),
  )) as { error: string } | Parameters<typeof signAccessToken>[0];
  if ("error" in grant) return refuse(grant.error);
  return Response.json({
    access_token: await signAccessToken(grant),
    token_type: "Bearer",
    expires_in: accessSeconds,
    refresh_token,
    scope: grant.scopes.join(" "),
  });
}

/** Either token ends the whole grant. An unknown one gets the same answer. */
export async function revokeToken(request: Request) {
  const { token } = (await formOf(request)).form;
  if (!token) return refuse("invalid_request", "Give the token to revoke.");
  await unwrap(service().rpc("revoke_grant", { p_hash: sha256(token), p_id: await grantOf(token) }));
  return new Response();
}

export const serverMetadata = async (scope: PublicScope) => ({
  issuer: env().APP_URL,
  device_authorization_endpoint: appUrl("/api/oauth/device"),
  token_endpoint: appUrl("/api/oauth/token"),
  revocation_endpoint: appUrl("/api/oauth/revoke"),
  jwks_uri: appUrl("/api/oauth/jwks"),
  scopes_supported: await keyScopes(scope),
  grant_types_supported: [DEVICE_GRANT, "refresh_token"],
  response_types_supported: [],
  token_endpoint_auth_methods_supported: ["none"],
  revocation_endpoint_auth_methods_supported: ["none"],
});
