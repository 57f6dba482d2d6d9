import { config } from "../config";
import { callerDb } from "../db/caller";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import type { Permission } from "../db/types";
import { AppError } from "../errors";
import { currentRequest } from "../request";
import { grantOf } from "../security/access-tokens";
import { limit, thisAddress, tooMany } from "../security/rate-limit";
import { sha256 } from "../security/tokens";
import type { Scope, Workspace } from "./scope";

/** The key or the grant behind a request, as public.authenticate_key() describes it. */
export interface ApiCaller {
  id: string;
  name: string;
  expiresAt: string;
  permissions: Permission[];
  closed: Workspace["closed"] | "apps";
  /** Whether its workspace lets apps connect. */
  allowsApps?: boolean;
  user: { id: string; name: string; email: string };
  workspace: { id: string; name: string };
  hits: number;
  resetsInSeconds: number;
  /** The requests a minute that the workspace's plan allows, where there are plans. */
  planRate?: number | null;
}

const { max, windowSeconds } = config.rateLimits.apiKey;

export const CLOSED = {
  apps: "An admin has turned connected apps off for this workspace.",
  suspended: "This key's workspace is suspended.",
  second_factor:
    "This workspace requires a second factor. A key works here only if its maker showed one to make it, and still has one. Set one up, then make a new key or connect again.",
  provider:
    "This workspace requires its own provider. A key works here only if its maker had signed in through that. Make a new one.",
};

export const secretIn = (headers: Headers) =>
  /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? headers.get("x-api-key");

export const rateOf = (caller: ApiCaller) => caller.planRate ?? max;

/** The scope returns no rows once its key is revoked or expired, because RLS checks the key at every query. */
export const scopeOfKey = ({ id, user, workspace, permissions }: ApiCaller) =>
  ({
    userId: user.id,
    workspaceId: workspace.id,
    db: callerDb({ sub: user.id, api_key_id: id }, workspace.id),
    permissions,
  }) as Scope;

async function findCaller(headers: Headers, audience?: string) {
  const secret = secretIn(headers);
  if (!secret) return null;
  // An access token has dots and a key has none, so a key still works after the brand's prefix has changed.
  const by = secret.includes(".") ? { p_id: await grantOf(secret, audience) } : { p_hash: sha256(secret) };
  return (await unwrap(
    service().rpc("authenticate_key", { ...by, p_window_seconds: windowSeconds }),
  )) as ApiCaller | null;
}

export function checkAccess(caller: ApiCaller, access: Permission | "key", scope?: Permission) {
  if (access === "key") return;
  if (caller.closed) throw new AppError(403, CLOSED[caller.closed]);
  if (caller.permissions.includes(access)) return;
  throw new AppError(
    403,
    scope && scope !== access
      ? `This needs the ${access.replace(/:own$/, "")} permission in the role of the key's maker, and the ${scope} scope.`
      : `This needs the ${access} permission, both in the key's scopes and in its maker's role.`,
  );
}

/**
 * Authenticates, rate-limits and authorizes an API client. It ignores cookies, and adds its headers to `responseHeaders`.
 * An access token must have been issued for `audience`, which is /api/v1 unless given.
 */
export async function admitProgram(
  headers: Headers,
  access: Permission | "key",
  responseHeaders: Headers,
  audience?: string,
) {
  const caller = await findCaller(headers, audience);
  if (!caller) {
    await limit("requests", thisAddress());
    responseHeaders.set("WWW-Authenticate", "Bearer");
    throw new AppError(401, "Send a live API key or access token, as `Authorization: Bearer` or `X-API-Key`.");
  }

  currentRequest().caller = { userId: caller.user.id, workspaceId: caller.workspace.id, keyId: caller.id };
  const allowed = rateOf(caller);
  responseHeaders.set("RateLimit-Policy", `"key";q=${allowed};w=${windowSeconds}`);
  responseHeaders.set("RateLimit", `"key";r=${Math.max(0, allowed - caller.hits)};t=${caller.resetsInSeconds}`);
  if (caller.hits > allowed) throw tooMany(caller.resetsInSeconds);

  checkAccess(caller, access);
  return { caller, scope: scopeOfKey(caller) };
}
