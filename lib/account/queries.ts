import { page } from "../db/paging";
import { unwrap } from "../db/result";
import type { UserScope } from "../guard/scope";

export const updateName = ({ db, userId }: UserScope, name: string) =>
  unwrap(db.from("users").update({ name }).eq("id", userId));

export const listSessions = ({ db }: UserScope) =>
  unwrap(
    db
      .rpc("live_sessions")
      .select("id, device, address, created_at, last_seen_at")
      .order("last_seen_at", { ascending: false }),
  );

export const listOwnEvents = ({ db, userId }: UserScope, cursor?: string, action?: string) =>
  page(
    db
      .from("audit_events")
      .select("id, action, details, address, created_at")
      .match({ user_id: userId, ...(action && { action }) }),
    {
      by: ["id", "id"],
      cursor,
    },
  );

export interface DeletionStep {
  id: string;
  name: string;
  outcome: "goes" | "needs_owner" | "suspended" | "second_factor" | "provider";
}

/** The teams that would go with the account, and the workspaces that stand in the way. */
export const deletionPlan = async ({ db }: UserScope) =>
  (await unwrap(db.rpc("account_deletion_plan"))) as DeletionStep[];
