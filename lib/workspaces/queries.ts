import { page } from "../db/paging";
import { unwrap } from "../db/result";
import type { Scope } from "../guard/scope";

export type Member = Awaited<ReturnType<typeof listMembers>>["rows"][number];
export type Invitation = Awaited<ReturnType<typeof listInvitations>>["rows"][number];

export const listMembers = ({ db, workspaceId }: Scope, cursor?: string) =>
  page(
    db
      .from("memberships")
      .select("user_id, role, created_at, user:users(name, email, avatar_id)")
      .eq("workspace_id", workspaceId),
    {
      by: ["created_at", "user_id"],
      ascending: true,
      cursor,
    },
  );

export const listInvitations = ({ db, workspaceId }: Scope, cursor?: string) =>
  page(db.from("invitations").select("id, email, role, expires_at").eq("workspace_id", workspaceId), {
    by: ["email", "id"],
    ascending: true,
    cursor,
  });

export const updateWorkspace = ({ db, workspaceId }: Scope, name: string) =>
  unwrap(db.from("workspaces").update({ name }).eq("id", workspaceId));
