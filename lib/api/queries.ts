import { config } from "../config";
import { page } from "../db/paging";
import { unwrap } from "../db/result";
import type { PublicScope, Scope, UserScope } from "../guard/scope";
import { randomToken, sha256 } from "../security/tokens";

const COLUMNS =
  "id, workspace_id, user_id, kind, name, hint, scopes, created_at, expires_at, last_used_at, is_rolled, is_vouched, assurance, client_host";

export type ApiKey = Awaited<ReturnType<typeof listOwnGrants>>[number];

export const keyScopes = ({ db }: PublicScope) => unwrap(db.rpc("key_scopes"));

/** For each scope, those that a key gets with it. */
export const impliedScopes = async ({ db }: UserScope) =>
  (await unwrap(db.rpc("implied_scopes"))) as Record<string, string[]>;

/** A workspace's keys and devices, or else its connected apps. Only admins see other people's. */
export const listKeys = ({ db, workspaceId }: Scope, cursor?: string, kind: "keys" | "apps" = "keys") =>
  page(
    db
      .from("api_keys")
      .select(`${COLUMNS}, maker:memberships(user:users(name))`)
      .eq("workspace_id", workspaceId)
      .filter("client_id", kind === "apps" ? "not.is" : "is", null),
    { by: ["created_at", "id"], cursor },
  );

export const listOwnGrants = ({ db, userId }: UserScope) =>
  unwrap(db.from("api_keys").select(COLUMNS).match({ user_id: userId, kind: "device" }).order("created_at"));

/** The user's keys in every workspace, those that they cannot open now included. */
export const listOwnKeys = ({ db, userId }: UserScope, cursor?: string) =>
  page(db.from("api_keys").select(COLUMNS).match({ user_id: userId, kind: "key" }), {
    by: ["created_at", "id"],
    cursor,
  });

export function newKey() {
  const secret = config.api.keyPrefix + randomToken();
  return { secret, stored: { p_hash: sha256(secret), p_hint: secret.slice(-4) } };
}
