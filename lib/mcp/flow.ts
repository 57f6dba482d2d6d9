// The authorization-code flow, as OAuth 2.1 has it: a request, a person's answer, and a code that becomes tokens.
import { createHash } from "node:crypto";
import { audienceOf, type OAuthForm } from "../api/oauth";
import { keyScopes } from "../api/queries";
import { config } from "../config";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { env } from "../env";
import { isLoopback } from "../env-schema";
import { AppError } from "../errors";
import type { PublicScope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import { appUrl } from "../security/origin";
import { limit, thisAddress } from "../security/rate-limit";
import { randomToken, sha256 } from "../security/tokens";
import { findClient, mayReturnTo } from "./clients";
import { MCP_PATH } from "./discovery";

export const consentPath = (request: string) => `/connect/consent?${new URLSearchParams({ request })}`;

/** The address that carries an answer back. `iss` lets a client of several servers tell which one is answering. */
export function answerUrl(
  { redirect_uri, state }: { redirect_uri: string; state?: string | null },
  answer: Record<string, string>,
) {
  const url = new URL(redirect_uri);
  for (const [name, value] of Object.entries({ ...answer, ...(state && { state }), iss: env().APP_URL }))
    url.searchParams.set(name, value);
  return url.href;
}

const isForUs = (resource?: string) => !resource || audienceOf(resource) === MCP_PATH;
const wrongTarget = () => msg("The only resource is {url}.", { url: appUrl(MCP_PATH) });

function faultIn(query: OAuthForm): [error: string, why: string] | undefined {
  if (query.response_type !== "code") return ["unsupported_response_type", msg("The only response_type is code.")];
  if (query.code_challenge_method !== "S256" || !/^[\w-]{43}$/.test(query.code_challenge ?? ""))
    return ["invalid_request", msg("Give a PKCE code_challenge, with code_challenge_method S256.")];
  if (!/^\P{Cc}{0,4000}$/u.test(query.state ?? ""))
    return ["invalid_request", msg("The state can be at most 4000 characters, on one line.")];
  if (!isForUs(query.resource)) return ["invalid_target", wrongTarget()];
}

/** Clients add scopes of their own, such as offline_access, so unknown ones are passed over. Reading is always offered. */
function scopesToOffer(known: string[], scope = "") {
  const asked = scope.split(" ").filter((name) => known.includes(name));
  const reads = asked.map((name) => name.replace(/:.*/, ":read"));
  return asked.length ? known.filter((name) => [...asked, ...reads].includes(name)) : known;
}

/** Either where the browser goes next, or what is wrong and perhaps a way back to the client. */
export type Begun = { goTo: string } | { fault: string; back?: string };

/** Checks a client's request, and keeps it for the person to answer. */
export async function beginRequest(
  scope: PublicScope,
  given: Record<string, string | string[] | undefined>,
): Promise<Begun> {
  await limit("mcpRequests", thisAddress());
  if (Object.values(given).some(Array.isArray)) throw new AppError(400, msg("The app gave a parameter twice."));
  const query = given as OAuthForm;
  const client = await findClient(query.client_id);
  const redirect_uri = query.redirect_uri || (client.redirect_uris.length === 1 ? client.redirect_uris[0]! : "");
  if (!mayReturnTo(client, redirect_uri))
    throw new AppError(400, msg("The app asked to be answered at an address that it has not declared."));

  const url = new URL(redirect_uri);
  const [error, fault] = faultIn(query) ?? [];
  if (error && fault) {
    const back = answerUrl({ redirect_uri, state: query.state }, { error, error_description: fault });
    // Anyone can register any site, so going there unasked would make this page an open redirect.
    return isLoopback(url) ? { goTo: back } : { fault, back };
  }

  const request = randomToken();
  const host = isLoopback(url) ? "localhost" : url.host;
  await unwrap(
    service().rpc("mcp_begin", {
      p_hash: sha256(request),
      p_client_id: query.client_id!,
      p_name: client.name || "Unnamed app",
      p_host: host,
      p_redirect_uri: redirect_uri,
      p_state: query.state,
      p_challenge: query.code_challenge!,
      p_scopes: scopesToOffer(await keyScopes(scope), query.scope),
      p_seconds: config.mcp.requestSeconds,
    }),
  );
  return { goTo: consentPath(request) };
}

export async function redeemCode(
  { code = "", code_verifier = "", redirect_uri, resource }: OAuthForm,
  swap: { p_client_id: string; p_refresh_hash: string },
) {
  if (!isForUs(resource)) return { error: "invalid_target", why: wrongTarget() };
  if (!/^[\w.~-]{43,128}$/.test(code_verifier))
    return { error: "invalid_request", why: msg("Give the code_verifier, of 43 to 128 characters.") };
  return unwrap(
    service().rpc("mcp_redeem", {
      ...swap,
      p_code_hash: sha256(code),
      p_challenge: createHash("sha256").update(code_verifier).digest("base64url"),
      p_redirect_uri: redirect_uri,
      p_seconds: config.deviceFlow.refreshSeconds,
    }),
  );
}
