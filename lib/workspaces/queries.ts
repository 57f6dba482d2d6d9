import { page } from "../db/paging";
import { unwrap } from "../db/result";
import type { Scope } from "../guard/scope";
import { ROLES } from "./schema";

export type Member = Awaited<ReturnType<typeof listMembers>>["rows"][number];
export type Invitation = Awaited<ReturnType<typeof listInvitations>>["rows"][number];

/** With `role`, only those who have it. */
export function listMembers({ db, workspaceId }: Scope, cursor?: string, role?: string) {
  const members = db
    .from("memberships")
    .select("user_id, role, defined_role, created_at, user:users(name, email, avatar_id)")
    .eq("workspace_id", workspaceId);
  const builtIn = ROLES.find((label) => label === role);
  if (builtIn) members.eq("role", builtIn).is("defined_role", null);
  else if (role) members.eq("defined_role", role);
  return page(members, { by: ["created_at", "user_id"], ascending: true, cursor });
}

export const listInvitations = ({ db, workspaceId }: Scope, cursor?: string) =>
  page(db.from("invitations").select("id, email, role, defined_role, expires_at").eq("workspace_id", workspaceId), {
    by: ["email", "id"],
    ascending: true,
    cursor,
  });

export const invitedAddress = async ({ db, workspaceId }: Scope, id: string) =>
  (await unwrap(db.from("invitations").select("email").match({ id, workspace_id: workspaceId }).maybeSingle()))?.email;

/** What an admin should know about each member. It is empty for anyone else, whom RLS shows neither table. */
export async function memberNotes({ db, workspaceId }: Scope) {
  const own = { workspace_id: workspaceId };
  const [resets, webhooks] = await Promise.all([
    unwrap(
      db
        .from("audit_events")
        .select("target_id, created_at")
        .match({ ...own, action: "member.factors_reset" })
        .order("created_at", { ascending: false }),
    ),
    unwrap(
      db
        .from("webhooks")
        .select("url, maker_id")
        .match({ ...own, is_enabled: true }),
    ),
  ]);
  return (userId: string) => ({
    factorsResetAt: resets.find(({ target_id }) => target_id === userId)?.created_at,
    webhooks: webhooks.filter(({ maker_id }) => maker_id === userId).map(({ url }) => url),
  });
}

export type MemberNotes = ReturnType<Awaited<ReturnType<typeof memberNotes>>>;

export const updateWorkspace = ({ db, workspaceId }: Scope, name: string) =>
  unwrap(db.from("workspaces").update({ name }).eq("id", workspaceId));
