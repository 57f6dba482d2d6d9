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
  /** What the caller holds there, if the guard knew that before the query began. It is a hint, and no check. */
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
  /** Whether the team's own identity provider has vouched for this session. */
  vouched?: boolean;
  /** As Viewer's `confirmed`, but that provider's recent word counts too. */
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
  /** Set if a team's provider is all that this session has shown. It then reaches that team, and nothing else of the account. */
  onlyWorkspaceId?: string | null;
  /** When their second factors can be removed from their mailbox, if a recovery is under way. */
  recoveryDueAt: string | null;
  /** Whether they have a second factor and no recovery code for it. */
  lacksRecoveryCodes: boolean;
  isAdmin: boolean;
  /** 2 once this session has shown a second factor or a passkey. */
  assurance: 1 | 2;
  /** The sign-in waits for a factor, and an undo has left none that can be shown. */
  needsRecovery?: boolean | null;
  /** The workspace that they last opened, in any browser. */
  lastWorkspaceId?: string | null;
  /** The language that they chose, if they have. Pages take theirs from getT(). */
  language?: string | null;
  /** The zone that they chose, or else that of the browser which they last used. */
  timeZone?: string | null;
  isZoneChosen?: boolean;
  /** Whether they proved who they are within config.session.confirmSeconds. */
  confirmed: boolean;
  /** The oldest few that wait for their address. */
  invitations?: { id: string; workspace: string; role: Role; roleName?: string; sender: string }[];
  workspaces: Workspace[];
}

/**
 * Who may call an entry point: anyone; any session, even one that still owes its second factor;
 * any signed-in user; a platform admin; or a holder of this permission in the workspace.
 */
export type Access = "public" | "session" | "user" | "admin" | Permission;

export type ScopeFor<A extends Access> = A extends "public" ? PublicScope : A extends Permission ? Scope : UserScope;
export type ViewerFor<A extends Access> = A extends "public" ? undefined : Viewer;
