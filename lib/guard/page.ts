import { unescape } from "node:querystring";
import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import type { Permission } from "../db/types";
import { AppError } from "../errors";
import { isId } from "../fields";
import { msg } from "../i18n/marks.mjs";
import { languageOfPage } from "../i18n/page-language";
import { translatorFor } from "../i18n/translator";
import { log } from "../log";
import { recordDenial } from "../security/events";
import { afterResponse } from "./after";
import { checkPermission, cookieScope, isConfirmed, lookUpViewer, publicScope } from "./authorize";
import { turnToDraw } from "./drawing";
import { noteOwnReader, wasOwnReader } from "./own-readers";
import { startPreloads } from "./preload";
import { inWorkspace } from "./reach";
import { detour, inPageRequest, pagePath } from "./request";
import type { PublicScope, Scope, UserScope } from "./scope";

// Layouts and their page share one lookup.
const pageScope = cache(() => (afterResponse({ mayHaveQueued: false }), cookieScope()));

/** Whoever is signed in, if anyone. For pages that everybody may see. */
export const optionalViewer = cache(async () => {
  const scope = await pageScope();
  const viewer = scope && (await inPageRequest(() => lookUpViewer(scope)));
  if (!viewer) return viewer;
  noteOwnReader(viewer);
  // The database names a personal workspace in English. A name that its owner gave it stays as it is.
  const own = viewer.workspaces.find(({ personal, name }) => personal && name === msg("Personal"));
  if (own) own.name = translatorFor(await languageOfPage(viewer))(own.name);
  return viewer;
});

async function settle<Data>(loading: Promise<Data>, userId?: string) {
  try {
    return await loading;
  } catch (error) {
    // An invalid id or cursor in the URL is a 404.
    if (!(error instanceof AppError && [404, 422].includes(error.status))) throw error;
    // It may be a row that RLS hides.
    if (userId) await inPageRequest(async () => log.warn({ userId, status: 404 }, "page refused"));
    notFound();
  }
}

type Load<S, Data> = (scope: S) => Promise<Data>;

/** Starts the page's query in parallel with the session lookup. That is safe, since RLS returns nothing to an ended session. */
async function begin<Data>(load?: Load<UserScope, Data>, isForTeams = false) {
  const scope = await pageScope();
  const loading = (scope && load ? inPageRequest(() => load(scope)) : Promise.resolve()) as Promise<Data>;
  loading.catch(() => {});
  const viewer = await optionalViewer();
  if (!viewer || viewer.pending) return detour(viewer ? "/two-factor" : "/sign-in");
  // This redirect only saves a session that is confined to a team from seeing empty pages. RLS is what confines it.
  const teamPages = new RegExp(`^/(w/${viewer.onlyWorkspaceId ?? "(?!new)"}|(dashboard|confirm|device)(\\?|$))`);
  const inTeam = isForTeams || teamPages.test((await headers()).get("x-path") ?? "");
  if (viewer.onlyWorkspaceId && !inTeam) await detour("/sign-in?notice=own-account");
  return { viewer, loading, inTeam };
}

/** Returns the data once this tenant may render (./drawing.ts). */
async function inTurnOf<Data>(tenant: string, loading: Promise<Data>) {
  const data = await loading;
  await turnToDraw(tenant);
  return data;
}

export const loadPublic = async <Data>(load: Load<PublicScope, Data>) =>
  inTurnOf(await pagePath(), settle(inPageRequest(() => load(publicScope()))));

/** Starts a page that any signed-in user may see. Its scope spans their workspaces. `inTeam` is as for an action. */
export async function requireUser<Data = void>(
  load?: Load<UserScope, Data>,
  rule: { recentAuth?: boolean; inTeam?: boolean } = {},
) {
  await startPreloads();
  const { viewer, loading, inTeam } = await begin(load, rule.inTeam);
  if (rule.recentAuth && !isConfirmed(viewer, inTeam)) await detour("/confirm");
  // A layout has no query, so only its page queues to render.
  return { viewer, data: await (load ? inTurnOf(viewer.id, settle(loading, viewer.id)) : loading) };
}

/** A page's scope in one workspace. Only for someone who reads just their own rows does it wait for the session lookup. */
async function pageScopeIn(scope: UserScope, workspaceId: string): Promise<Scope> {
  const viewer = wasOwnReader(scope.userId, workspaceId) ? await optionalViewer() : undefined;
  const permissions = viewer?.workspaces.find(({ id }) => id === workspaceId)?.permissions;
  return { ...inWorkspace(scope, workspaceId), permissions };
}

/**
 * Starts a query that a page or a component may await later. Called before the page's guard, it runs in parallel with
 * the session lookup, which saves a round trip. If the caller is not authorized, the guard reports that.
 * On a page of a workspace, its scope is that workspace's.
 */
export function askAhead<Data>(load: Load<UserScope, Data>) {
  const asked = begin(async (scope) => {
    const workspaceId = /^\/w\/(?!new\b)([^/?]+)/.exec((await headers()).get("x-path") ?? "")?.[1];
    return load(workspaceId ? await pageScopeIn(scope, unescape(workspaceId)) : scope);
  }).then(({ viewer, loading }) => settle(loading, viewer.id));
  asked.catch(() => {});
  return asked;
}

/** Starts a page of a workspace. A stranger gets a 404, and a member without the permission is told its name. */
export async function requireWorkspace<Data = void>(
  workspaceId: string,
  permission: Permission,
  load?: Load<Scope, Data>,
) {
  if (!isId(workspaceId)) notFound();
  await startPreloads();
  const { viewer, loading } = await begin(load && (async (scope) => load(await pageScopeIn(scope, workspaceId))));
  const workspace = await inPageRequest(() => checkPermission(viewer, workspaceId, permission)).catch(
    (error: AppError) => (error.status === 403 ? redirect(`/w/${workspaceId}/denied?needs=${permission}`) : notFound()),
  );
  return { viewer, workspace, data: await inTurnOf(workspace.id, settle(loading, viewer.id)) };
}

/** For what every member sees, whatever their permissions: the workspace's layout and its "no access" page. */
export async function requireMember(workspaceId: string) {
  const { viewer } = await requireUser();
  return { viewer, workspace: viewer.workspaces.find(({ id }) => id === workspaceId) ?? notFound() };
}

const noteNonAdmin = cache((userId: string) => inPageRequest(() => recordDenial(userId, undefined, "admin")));

/** Starts a page of the admin console. Anyone but a platform admin gets a 404. */
export async function requireAdmin<Data = void>(load?: Load<UserScope, Data>) {
  const viewer = await optionalViewer();
  if (viewer && !viewer.isAdmin) await noteNonAdmin(viewer.id);
  if (!viewer?.isAdmin) notFound();
  if (viewer.pending) await detour("/two-factor");
  if (viewer.assurance < 2) redirect("/account/security?error=admin");
  return requireUser(load, { recentAuth: true });
}
