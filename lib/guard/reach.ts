// Which workspaces a scope reaches. Its token says so, and row-level security reads that at every query.
import { sameCallerIn } from "../db/caller";
import { isId } from "../fields";
import type { Scope, UserScope } from "./scope";

const NO_WORKSPACE = "00000000-0000-0000-0000-000000000000";

/** The same person in one workspace. This checks no permission, so its queries find only what their role there allows. */
export const inWorkspace = ({ userId, db }: UserScope, workspaceId: string) =>
  ({ userId, workspaceId, db: sameCallerIn(db, isId(workspaceId) ? workspaceId : NO_WORKSPACE) }) as Scope;

/** The same person in all of their workspaces, for a query that is meant to span them. A key or a job stays in its own. */
export const acrossWorkspaces = ({ userId, db }: UserScope) => ({ userId, db: sameCallerIn(db) }) as UserScope;
