import type { Db } from "../db/client";
import type { Enums, Permission } from "../db/types";

declare const madeByGuard: unique symbol;

/** What a data function needs: the Data API as the caller. Only a guard can make one. */
export interface PublicScope {
  readonly [madeByGuard]: true;
  readonly db: Db;
  readonly userId?: string;
}

export interface UserScope extends PublicScope {
  readonly userId: string;
}

/** One workspace. Its queries find no other's rows, even for someone who belongs to both. */
export interface Scope extends UserScope {
  readonly workspaceId: string;
  /** The caller's permissions there, if they were known before the query began. This is a hint for queries, not an access check. */
  readonly permissions?: Permission[];
}

export type Role = Enums<"workspace_role">;

export interface Workspace {
  id: string;
  name: string;
  personal: boolean;
  /** For someone with a defined role this is the lowest built-in one. Decide by `permissions`. */
  role: Role;
  /** The id of their role, if the product or the team defined it. */
  definedRole?: string | null;
  /** What their role is called, whichever kind it is. */
  roleName?: string;
  requiresSecondFactor: boolean;
  /** Why this session may do nothing here, whatever its role. */
  closed: "suspended" | "second_factor" | "provider" | null;
  requiresProvider?: boolean;
  allowsApps?: boolean;
  /** Whether this session signed in through the team's own identity provider. */
  vouched?: boolean;
  /** Like Viewer's `confirmed`, but a recent sign-in through that provider also counts. */
  confirmed?: boolean;
  permissions: Permission[];
}

/** The signed-in person, as public.current_viewer() describes them. */
export interface Viewer {
  id: string;
  email: string;
  name: string;
  avatarId: string | null;
  draftKey: string;
  sessionId: string;
  pending: "second_factor" | "email_code" | null;
  /** How this session began: "password", "email_link", "passkey", "sign_up" or a provider. */
  method: string;
  /** Set if this session signed in only through a team's identity provider. It can then access that team, and nothing else of the account. */
  onlyWorkspaceId?: string | null;
  /** If an account recovery is under way, the time from which it can be finished. */
  recoveryDueAt: string | null;
  /** Whether they have a second factor and no recovery code for it. */
  lacksRecoveryCodes: boolean;
  isAdmin: boolean;
  /** 2 once this session has used a second factor or a passkey. */
  assurance: 1 | 2;
  /** The sign-in needs a second factor, but none is usable since a change of address was undone. */
  needsRecovery?: boolean | null;
  /** The workspace that they last opened, in any browser. */
  lastWorkspaceId?: string | null;
  /** The language that they chose, if they have. Pages take theirs from getT(). */
  language?: string | null;
  /** The zone that they chose, or else that of the browser which they last used. */
  timeZone?: string | null;
  isZoneChosen?: boolean;
  /** Whether they re-authenticated within config.session.confirmSeconds. */
  confirmed: boolean;
  /** The oldest few pending invitations to their address. */
  invitations?: { id: string; workspace: string; role: Role; roleName?: string; sender: string }[];
  workspaces: Workspace[];
}

/**
 * Who may call an entry point: anyone; any session, even one that still needs its second factor;
 * any signed-in user; a platform admin; or a holder of this permission in the workspace.
 */
export type Access = "public" | "session" | "user" | "admin" | Permission;

export type ScopeFor<A extends Access> = A extends "public" ? PublicScope : A extends Permission ? Scope : UserScope;
export type ViewerFor<A extends Access> = A extends "public" ? undefined : Viewer;
