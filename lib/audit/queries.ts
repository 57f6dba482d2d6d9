import { startOfDay } from "../days";
import { everyPage, page } from "../db/paging";
import { unwrap } from "../db/result";
import { AppError } from "../errors";
import type { Feature } from "../feature";
import { isId } from "../fields";
import type { Scope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import { addressBook, findPerson } from "../workspaces/people";
import type { AuditFilter } from "./schema";

const ORDER = ["created_at", "id"] as const;
const NOBODY = "00000000-0000-0000-0000-000000000000";
/** The column that names each kind of thing in its table. */
const NAMED = new Map(Object.entries({ file: "name", api_key: "name", webhook: "url", invitation: "email" }));

async function filtered(scope: Scope, { action, actor, from, to, zone }: AuditFilter) {
  const { db, workspaceId } = scope;
  const actorId = !actor || isId(actor) ? actor : ((await findPerson(scope, actor)) ?? NOBODY);
  return () =>
    db
      .from("audit_events")
      .select("id, created_at, action, actor_id, target_id, details, address, request_id")
      .match({ workspace_id: workspaceId, ...(action && { action }), ...(actorId && { actor_id: actorId }) })
      .gte("created_at", from ? startOfDay(from, zone) : "-infinity")
      .lt("created_at", to ? startOfDay(to, zone, 1) : "infinity");
}

/** What the core's own things are called, as far as the caller may read them. */
async function coreNames({ db, workspaceId }: Scope, kind: string, ids: string[]) {
  const column = NAMED.get(kind);
  if (!column) return [];
  const query = db.from(`${kind}s` as "files").select<string, { id: string; name: string }>(`id, name:${column}`);
  return unwrap(query.eq("workspace_id", workspaceId).in("id", ids));
}

/** An accepted invitation is gone, so its entries are named after the person who joined. */
async function inviteeNames(scope: Scope, ids: string[]) {
  const joined = await unwrap(scope.db.rpc("invitees_of", { p_workspace_id: scope.workspaceId, p_ids: ids }));
  const people = await addressBook(
    scope,
    joined.map(({ user_id }) => user_id),
  );
  return joined.flatMap(({ id, user_id }) => (people.has(user_id) ? { id, name: people.get(user_id)!.email } : []));
}

/** `features` say what their rows are called. Names are read now, under RLS, so the log keeps none that was deleted. */
export async function listAuditEvents(scope: Scope, filter: AuditFilter, features: readonly Feature[] = []) {
  const { rows, next } = await page((await filtered(scope, filter))(), { by: ORDER, cursor: filter.cursor });
  const targets = rows.flatMap(({ target_id }) => target_id ?? []);
  const kinds = new Set(rows.map(({ action }) => action.replace(/\..*/, "")));
  const [people, ...things] = await Promise.all([
    addressBook(scope, [...rows.map(({ actor_id }) => actor_id), ...targets]),
    ...[...kinds].map((kind) => coreNames(scope, kind, targets)),
    kinds.has("invitation") ? inviteeNames(scope, targets) : [],
    ...features.flatMap(({ names }) => names?.(scope, targets) ?? []),
  ]);
  const names = new Map<string | null, string>(things.flat().map(({ id, name }) => [id, name]));
  for (const [id, { name, email }] of people) names.set(id, name ?? email);
  return {
    next,
    rows: rows.map((row) => ({
      ...row,
      actor: people.get(row.actor_id)?.email,
      target: row.target_id === row.actor_id ? undefined : people.get(row.target_id)?.email,
      actorName: names.get(row.actor_id),
      targetName: names.get(row.target_id),
    })),
  };
}

/** Records an export, which needs the permission `what:read`. Await the returned function at its end: it throws if access was lost, so a short file cannot pass for whole. */
export async function beginExport({ db, workspaceId }: Scope, what: string) {
  const check = (record: boolean) =>
    unwrap(db.rpc("check_export", { p_workspace_id: workspaceId, p_what: what, p_record: record }));
  const couldReadAll = await check(true);
  return async () => {
    if (!(await check(false)) && couldReadAll) throw new AppError(403, msg("Your role changed during the export."));
  };
}

/** The entries that a filter finds, oldest first, a page at a time. */
export async function exportAuditPages(scope: Scope, filter: AuditFilter) {
  const finish = await beginExport(scope, "audit");
  const query = await filtered(scope, filter);
  return (async function* () {
    const actors = new Map<string | null, string | undefined>();
    for await (const rows of everyPage(query, ORDER)) {
      const unknown = [...new Set(rows.map(({ actor_id }) => actor_id))].filter((id) => !actors.has(id));
      while (unknown.length) {
        // So many ids fit in the address of a request.
        const ids = unknown.splice(0, 100);
        const people = await addressBook(scope, ids);
        for (const id of ids) actors.set(id, people.get(id)?.email);
      }
      yield rows.map((row) => ({ ...row, actor: actors.get(row.actor_id), details: JSON.stringify(row.details) }));
    }
    await finish();
  })();
}

export async function exportAuditEvents(scope: Scope, filter: AuditFilter) {
  const pages = await exportAuditPages(scope, filter);
  return (async function* () {
    for await (const rows of pages) yield* rows;
  })();
}
