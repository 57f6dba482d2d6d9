// The OAuth flow for programs without a browser (RFC 8628). oauth.ts turns an approved code into tokens.
import { randomInt } from "node:crypto";
import { config } from "../config";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import type { Feature } from "../feature";
import type { PublicScope, UserScope } from "../guard/scope";
import { appUrl } from "../security/origin";
import { limit } from "../security/rate-limit";
import { randomToken, sha256 } from "../security/tokens";
import { formOf, refuse } from "./oauth";
import { keyScopes } from "./queries";

export { issueTokens, revokeToken, serverMetadata } from "./oauth";

const { codeSeconds, pollSeconds } = config.deviceFlow;
// No vowels, so that a code spells no word.
const LETTERS = "BCDFGHJKLMNPQRSTVWXZ";

export const userCodeHash = (code: string) => sha256(code.toUpperCase().replace(/[^A-Z]/g, ""));

const NO_CLIENT = "Give a client_id of up to 60 letters, digits, spaces, dots or hyphens.";

export async function beginDeviceFlow(scope: PublicScope, request: Request, features: readonly Feature[] = []) {
  const form = await formOf(request);
  // Devices are public and unregistered, so this is only a label. The approval page says so.
  const clientId = /^\w[\w .-]{0,59}$/.exec(form.client_id ?? "")?.[0];
  if (!clientId) return refuse("invalid_request", NO_CLIENT);
  for (const { oauth } of features)
    if (await oauth?.hasClient?.(clientId))
      return refuse("unauthorized_client", "This client is registered for another grant type.");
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
