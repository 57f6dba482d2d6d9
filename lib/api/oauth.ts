// What every OAuth flow shares: the token endpoint, revocation (RFC 7009) and metadata (RFC 8414).
import { config } from "../config";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { CORE, describeFeature, joinDeclared } from "../declared";
import { env } from "../env";
import type { Feature } from "../feature";
import { readText } from "../guard/body";
import type { PublicScope } from "../guard/scope";
import { currentRequest } from "../request";
import { type Grant, grantOf, signAccessToken } from "../security/access-tokens";
import { networkOf } from "../security/address";
import { appUrl } from "../security/origin";
import { randomToken, sha256 } from "../security/tokens";
import { keyScopes } from "./queries";

const { pollSeconds, accessSeconds, refreshSeconds, lifetimeSeconds, appOverlapMs } = config.deviceFlow;

export type OAuthForm = Partial<Record<string, string>>;

export const refuse = (error: string, error_description?: string) =>
  Response.json({ error, error_description }, { status: 400 });

export const formOf = async (request: Request): Promise<OAuthForm> =>
  Object.fromEntries(new URLSearchParams(await readText(request, 8192)));

/** The path on our origin that a `resource` parameter names (RFC 8707). Any other gives one that no grant has. */
export function audienceOf(resource: string) {
  const { origin, pathname, hash } = URL.parse(resource) ?? {};
  return origin === env().APP_URL && !hash ? pathname!.replace(/\/$/, "") : "elsewhere";
}

const CORE_GRANTS: NonNullable<Feature["oauth"]>["grants"] = {
  "urn:ietf:params:oauth:grant-type:device_code": ({ device_code = "" }, swap) =>
    unwrap(
      service().rpc("redeem_device_code", { ...swap, p_hash: sha256(device_code), p_interval_seconds: pollSeconds }),
    ),
  refresh_token: ({ refresh_token = "", resource }, swap) =>
    unwrap(
      service().rpc("rotate_refresh_token", {
        ...swap,
        p_hash: sha256(refresh_token),
        p_seconds: refreshSeconds,
        p_max_seconds: lifetimeSeconds,
        p_audience: resource ? audienceOf(resource) : undefined,
        p_overlap_ms: appOverlapMs,
        p_network: networkOf(currentRequest().address),
      }),
    ),
};

const grantTypes = (features: readonly Feature[]) =>
  new Map(
    Object.entries(
      joinDeclared("grant type", [
        [CORE, CORE_GRANTS],
        ...features.map((feature, index) => [describeFeature(feature, index), feature.oauth?.grants] as const),
      ]),
    ),
  );

/** `features` may add grant types. */
export async function issueTokens(request: Request, features: readonly Feature[] = []) {
  const form = await formOf(request);
  const redeem = grantTypes(features).get(form.grant_type ?? "");
  if (!redeem) return refuse("unsupported_grant_type");
  if (!form.client_id || /\p{Cc}/u.test(Object.values(form).join()))
    return refuse("invalid_request", "Give a client_id, and no control characters.");

  const refresh_token = randomToken();
  const swap = { p_client_id: form.client_id, p_refresh_hash: sha256(refresh_token) };
  const grant = (await redeem(form, swap)) as { error: string; why?: string } | Grant;
  if ("error" in grant) return refuse(grant.error, grant.why);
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
  const { token } = await formOf(request);
  if (!token) return refuse("invalid_request", "Give the token to revoke.");
  await unwrap(service().rpc("revoke_grant", { p_hash: sha256(token), p_id: await grantOf(token, null) }));
  return new Response();
}

export const serverMetadata = async (scope: PublicScope, features: readonly Feature[] = []) => ({
  issuer: env().APP_URL,
  device_authorization_endpoint: appUrl("/api/oauth/device"),
  token_endpoint: appUrl("/api/oauth/token"),
  revocation_endpoint: appUrl("/api/oauth/revoke"),
  jwks_uri: appUrl("/api/oauth/jwks"),
  scopes_supported: await keyScopes(scope),
  grant_types_supported: [...grantTypes(features).keys()],
  response_types_supported: [],
  token_endpoint_auth_methods_supported: ["none"],
  revocation_endpoint_auth_methods_supported: ["none"],
  ...(await features.find(({ oauth }) => oauth)?.oauth?.metadata()),
});
