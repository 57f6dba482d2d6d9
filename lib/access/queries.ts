import { unwrap } from "../db/result";
import type { Scope } from "../guard/scope";

export interface RoleDescription {
  /** What a form sends for it. */
  id: string;
  name: string;
  kind: "built_in" | "product" | "team";
  version: number;
  permissions: string[];
  /** Whether the caller holds all of it, and so could give it, change it or take it away. */
  mayGive: boolean;
  memberCount: number;
  firstMembers: string[];
  invitationCount: number;
}

/** A workspace's roles, and the permissions that the caller could put in one. It needs `members:list`. */
export const describeRoles = async ({ db, workspaceId }: Scope) =>
  (await unwrap(db.rpc("describe_roles", { p_workspace_id: workspaceId }))) as unknown as {
    roles: RoleDescription[];
    grantable: string[];
  };

/** The role of a membership or an invitation, as a RoleDescription's id. */
export const roleOf = ({ role, defined_role }: { role: string; defined_role: string | null }) => defined_role ?? role;

/** What a member of a workspace sees their role called. */
export const roleNameOf = ({ role, roleName }: { role: string; roleName?: string }) => roleName ?? role;

/** The first words of the audit actions and events that the caller cannot see, since they do not read all such rows. */
export const unreadableSubjects = ({ db, workspaceId }: Scope) =>
  unwrap(db.rpc("unreadable_subjects", { p_workspace_id: workspaceId }));
