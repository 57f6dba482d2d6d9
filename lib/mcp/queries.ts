import { unwrap } from "../db/result";
import type { UserScope } from "../guard/scope";
import { sha256 } from "../security/tokens";

export const findRequest = ({ db }: UserScope, request: string) =>
  unwrap(db.rpc("mcp_peek", { p_hash: sha256(request) }).maybeSingle());

/** The ids of the caller's workspaces that have turned apps off. */
export const workspacesWithoutApps = async ({ db }: UserScope) =>
  (await unwrap(db.from("workspaces").select("id").eq("allows_apps", false))).map(({ id }) => id);
