import { unwrap } from "../db/result";
import { notFoundError } from "../errors";
import type { Scope } from "./scope";

/** Whether the workspace's plan includes this feature, for a page that shows an upgrade offer otherwise. Always true without plans. */
export const isUnlocked = ({ db, workspaceId }: Scope, name: string) =>
  unwrap(db.rpc("is_unlocked", { p_workspace_id: workspaceId, p_name: name }));

/** Enforces the `unlock` of a guard's rule. */
export async function requireUnlock({ db, workspaceId }: Scope, name: string) {
  if (!(await unwrap(db.rpc("require_unlock", { p_workspace_id: workspaceId, p_name: name }))))
    throw notFoundError("workspace");
}
