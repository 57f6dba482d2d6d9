import { importJWK, SignJWT } from "jose";
import { expiringCache } from "../cache";
import { config } from "../config";
import { env } from "../env";
import { singleton } from "../singleton";
import { Db } from "./client";

/** API keys and jobs always belong to one workspace. A session's token is limited to one only if it names it. */
export type CallerClaims =
  | { sub: string; session_id: string; workspace_id?: string }
  | { sub: string; api_key_id: string }
  | { job_workspace_id: string };

const { tokenSeconds } = config.dataApi;
const RENEW_EARLY_SECONDS = 60;

/** Someone with no account, identified by the hash of the secret in their URL. They use the `anon` role, which can access no table. */
export interface OutsiderClaims {
  outsider_hash: string;
}

export async function signDataToken(claims: CallerClaims | OutsiderClaims) {
  const { APP_URL, SUPABASE_SIGNING_KEY: jwk } = env();
  // No `iat`: hosted PostgREST sometimes rejects it as being in the future.
  return new SignJWT({ ...claims, role: "outsider_hash" in claims ? "anon" : "authenticated" })
    .setProtectedHeader({ alg: "ES256", typ: "JWT", kid: jwk.kid })
    .setIssuer(APP_URL)
    .setAudience("authenticated")
    .setExpirationTime(`${tokenSeconds}s`)
    .sign(await singleton("signing-key", () => importJWK({ ...jwk, key_ops: ["sign"] }, "ES256")));
}

const clients = expiringCache<Db>("caller-dbs", { max: 2000, ttl: tokenSeconds * 1000 });

/** Gives the same token until shortly before it expires, and then a new one, so a long export does not break off. */
function tokensFor(claims: CallerClaims) {
  let current: { token: string | Promise<string>; renewAt: number } | undefined;
  return async () => {
    if (!current || current.renewAt < Date.now()) {
      current = { token: signDataToken(claims), renewAt: Date.now() + (tokenSeconds - RENEW_EARLY_SECONDS) * 1000 };
    }
    // Only the text is kept, because a promise holds on to the request that made it.
    const mine = current;
    return (mine.token = await mine.token);
  };
}

const claimsOf = singleton("caller-claims", () => new WeakMap<Db, CallerClaims>());

/** For fair sharing, a workspace's jobs together count as one more member. */
function partyOf(claims: CallerClaims, keyWorkspaceId?: string) {
  if ("job_workspace_id" in claims) return { person: claims.job_workspace_id, workspace: claims.job_workspace_id };
  if ("api_key_id" in claims) return { person: claims.api_key_id, workspace: keyWorkspaceId };
  return { person: claims.sub, workspace: claims.workspace_id };
}

/** The Data API as this caller. Reuse is safe, because RLS checks at each query that the caller is still live. */
export function callerDb(claims: CallerClaims, keyWorkspaceId?: string) {
  const key = Object.values(claims).join();
  let db = clients.get(key);
  if (!db) {
    db = new Db(env().SUPABASE_PUBLISHABLE_KEY, tokensFor(claims), () => partyOf(claims, keyWorkspaceId));
    clients.set(key, db);
    claimsOf.set(db, claims);
  }
  return db;
}

/** The same session, limited to one workspace or, with none given, to none. A key or a job stays in its own. */
export function sameCallerIn(db: Db, workspaceId?: string) {
  const claims = claimsOf.get(db);
  if (!claims || !("session_id" in claims)) return db;
  return callerDb({
    sub: claims.sub,
    session_id: claims.session_id,
    ...(workspaceId && { workspace_id: workspaceId }),
  });
}
