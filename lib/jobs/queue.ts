import { unwrap } from "../db/result";
import type { Json } from "../db/types";
import type { Scope } from "../guard/scope";

/** Starts one of a feature's `jobs` in the caller's workspace. To queue it with a change or not at all, use private.queue_job(). */
export const queueJob = ({ db, workspaceId }: Scope, name: string, data: Json = {}) =>
  unwrap(db.rpc("start_job", { p_name: name, p_workspace_id: workspaceId, p_data: data }));
