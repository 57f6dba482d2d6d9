import { unwrap } from "../db/result";
import { notFoundError } from "../errors";
import type { Scope } from "./scope";

/** Whether the workspace's plan has this, for a page that shows an offer in its place. Without plans, it always has. */
export const isUnlocked = ({ db, workspaceId }: Scope, name: string) =>
  unwrap(db.rpc("is_unlocked", { p_workspace_id: workspaceId, p_name: name }));

/** What a guard does for its `unlock`. */
export async function requireUnlock({ db, workspaceId }: Scope, name: string) {
  if (!(await unwrap(db.rpc("require_unlock", { p_workspace_id: workspaceId, p_name: name }))))
    throw notFoundError("workspace");
}
