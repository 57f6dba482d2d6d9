import "server-only";
import { headers } from "next/headers";
import { readSessionCookie } from "../auth/cookie";
import { config } from "../config";
import { callerDb } from "../db/caller";
import { anonymousDb } from "../db/client";
import { unwrap } from "../db/result";
import type { Permission } from "../db/types";
import { AppError, ConfirmationNeeded, notFoundError } from "../errors";
import { isId } from "../fields";
import { msg } from "../i18n/marks.mjs";
import { languageFor } from "../i18n/request";
import { currentRequest } from "../request";
import { recordDenial } from "../security/events";
import { limit, type LimitName, refund, thisAddress, tooMany } from "../security/rate-limit";
import { inWorkspace } from "./reach";
import type { Access, PublicScope, ScopeFor, UserScope, Viewer, ViewerFor } from "./scope";
import { requireUnlock } from "./unlock";

export const publicScope = () => ({ db: anonymousDb() }) as PublicScope;

/** A scope for the user in the cookie. It returns no rows if their session has ended, because RLS checks that. */
export async function cookieScope() {
  const cookie = await readSessionCookie();
  if (!cookie) return null;
  return {
    userId: cookie.userId,
    db: callerDb({ sub: cookie.userId, session_id: cookie.sessionId }),
  } as UserScope;
}

export const lookUpViewer = async ({ db }: UserScope) => (await unwrap(db.rpc("current_viewer"))) as Viewer | null;

const CLOSED = {
  suspended: msg("This workspace is suspended."),
  second_factor: msg("This workspace requires a second factor. Set one up on your security page."),
  provider: msg("This workspace opens only to those who sign in through its own provider. Reload the page to do that."),
};

const onlyTheTeam = () =>
  new AppError(
    403,
    msg("You signed in through your team, which opens only that team. Sign in to your own account for this."),
    {
      link: { href: "/sign-in?notice=own-account", label: "Sign in in a new tab", newTab: true },
    },
  );

/** Whether the viewer has re-authenticated recently. With `inTeam`, a recent sign-in through any team's provider counts, and SQL checks the team. */
export const isConfirmed = (viewer: Viewer, inTeam?: boolean) =>
  viewer.confirmed || Boolean(inTeam && viewer.workspaces.some(({ confirmed }) => confirmed));

/** The workspace, if the viewer holds the permission in it. A refusal goes to the audit log. */
export async function checkPermission(viewer: Viewer, workspaceId: unknown, permission: Permission) {
  const workspace = viewer.workspaces.find(({ id }) => id === workspaceId);
  if (workspace?.permissions.includes(permission)) return workspace;
  await recordDenial(viewer.id, workspace?.id, permission);
  if (!workspace) throw notFoundError("workspace");
  throw new AppError(
    403,
    workspace.closed
      ? CLOSED[workspace.closed]
      : msg("You need the {permission} permission to do this.", { permission }),
  );
}

export interface Rule<A extends Access> {
  access: A;
  /** Sends the user to /confirm first, unless they have just re-authenticated. With "factor", that page asks for a second factor. */
  recentAuth?: A extends "public" | "session" ? never : true | "factor";
  /** Also allows a session that is confined to one team. Use it only if the handler touches nothing but workspaces' rows. */
  inTeam?: A extends "user" ? true : never;
  /** Lets a public entry point query as the signed-in user, if there is one. RLS then decides what they get. */
  asCaller?: A extends "public" ? true : never;
  /** Answers 402 unless the workspace's plan includes the feature of this name. */
  unlock?: A extends Permission ? string : never;
  /** Which of config.rateLimits applies, to each user or, for a public entry point, to each address. */
  limit?: LimitName | "none";
}

const signedOut = () =>
  new AppError(401, msg("Your sign-in has expired. Sign in again, then come back and retry."), {
    link: { href: "/sign-in", label: "Sign in in a new tab", newTab: true },
  });

/** The workspace in which the viewer may make this call, if it is one that needs a permission. */
async function authorize(viewer: Viewer, rule: Rule<Access>, workspaceId: unknown) {
  const { access } = rule;
  if (access === "admin" && !(viewer.isAdmin && viewer.assurance === 2)) {
    await recordDenial(viewer.id, undefined, "admin");
    throw notFoundError("page");
  }
  if (access === "user" && viewer.onlyWorkspaceId && !rule.inTeam) throw onlyTheTeam();
  const isPermission = access !== "public" && access !== "session" && access !== "user" && access !== "admin";
  const workspace = isPermission ? await checkPermission(viewer, workspaceId, access) : undefined;
  const isRecent = workspace?.confirmed || isConfirmed(viewer, rule.inTeam);
  if ((rule.recentAuth || access === "admin") && !isRecent)
    throw new ConfirmationNeeded(rule.recentAuth === "factor" ? "factor" : undefined);
  return workspace;
}

/** Looks the session up and, if it is fully signed in, counts a rate-limit hit in the same round trip. */
async function lookUpAndCount(scope: UserScope, name?: LimitName) {
  if (!name) return { viewer: await lookUpViewer(scope) };
  const counted = { p_limit: name, p_window_seconds: config.rateLimits[name].windowSeconds };
  return (await unwrap(scope.db.rpc("admit_viewer", counted))) as unknown as {
    viewer: Viewer | null;
    hit?: { hits: number; resets_in_seconds: number };
  };
}

/** Authenticates, authorizes and rate-limits a call to an action or a route. */
export async function admit<A extends Access>(rule: Rule<A>, workspaceId: unknown) {
  type Admitted = { scope: ScopeFor<A>; viewer: ViewerFor<A> };
  const name = rule.limit === "none" ? undefined : (rule.limit ?? "requests");
  if (rule.access === "public") {
    if (name) await limit(name, thisAddress());
    return { scope: (rule.asCaller && (await cookieScope())) || publicScope() } as Admitted;
  }

  const scope = await cookieScope();
  if (!scope) throw signedOut();
  // Runs in parallel with the session lookup. Awaited after authorization.
  const unlocked =
    rule.unlock && isId(workspaceId) ? requireUnlock(inWorkspace(scope, workspaceId), rule.unlock) : undefined;
  unlocked?.catch(() => {});
  const { viewer, hit } = await lookUpAndCount(scope, name);
  if (viewer?.language) currentRequest().language = languageFor(await headers(), viewer);
  if (!viewer || (viewer.pending && rule.access !== "session")) throw signedOut();

  const workspace = await authorize(viewer, rule, workspaceId).catch(async (error) => {
    // A call that is refused, or redirected to /confirm, does not count against the rate limit.
    if (name && hit) await refund(name, viewer.id);
    throw error;
  });
  currentRequest().caller = { userId: viewer.id, workspaceId: workspace?.id, role: workspace?.role };
  if (name && !hit) await limit(name, viewer.id);
  if (name && hit && hit.hits > config.rateLimits[name].max) throw tooMany(hit.resets_in_seconds);
  await unlocked;
  if (!workspace) return { scope, viewer } as Admitted;
  return {
    scope: { ...inWorkspace(scope, workspace.id), permissions: workspace.permissions } as UserScope,
    viewer,
  } as Admitted;
}
