import { callerDb } from "../db/caller";
import type { Scope } from "./scope";

/** A job acts for no person: what it writes has no author, and the audit log says "The system". */
const NOBODY = "00000000-0000-0000-0000-000000000000";

/** A scope for one workspace, under the same policies as any caller. Only the worker imports this. */
export const jobScope = (workspaceId: string) =>
  ({ userId: NOBODY, workspaceId, db: callerDb({ job_workspace_id: workspaceId }) }) as Scope;
