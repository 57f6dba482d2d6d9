import { everyRow, page } from "../db/paging";
import { unwrap } from "../db/result";
import { isId } from "../fields";
import type { Scope } from "../guard/scope";
import { addressBook, findPerson } from "../workspaces/people";
import type { AuditFilter } from "./schema";

const ORDER = ["created_at", "id"] as const;
const NOBODY = "00000000-0000-0000-0000-000000000000";

async function filtered(scope: Scope, { action, actor, from, to }: AuditFilter) {
  const { db, workspaceId } = scope;
  const actorId = !actor || isId(actor) ? actor : ((await findPerson(scope, actor)) ?? NOBODY);
  return () =>
    db
      .from("audit_events")
      .select("id, created_at, action, actor_id, target_id, details, address, request_id")
      .match({ workspace_id: workspaceId, ...(action && { action }), ...(actorId && { actor_id: actorId }) })
      .gte("created_at", from ? `${from}T00:00:00Z` : "-infinity")
      .lte("created_at", to ? `${to}T23:59:59.999999Z` : "infinity");
}

export async function listAuditEvents(scope: Scope, filter: AuditFilter) {
  const { rows, next } = await page((await filtered(scope, filter))(), { by: ORDER, cursor: filter.cursor });
  const people = await addressBook(
    scope,
    rows.flatMap((row) => [row.actor_id, row.target_id]),
  );
  return {
    next,
    rows: rows.map((row) => ({
      ...row,
      actor: people.get(row.actor_id)?.email,
      target: row.target_id === row.actor_id ? undefined : people.get(row.target_id)?.email,
    })),
  };
}

/** Records an export, which needs the permission `what:read`. Await the returned function at its end: it throws if access was lost, so a short file cannot pass for whole. */
export async function beginExport({ db, workspaceId }: Scope, what: string) {
  const check = (record: boolean) =>
    unwrap(db.rpc("check_export", { p_workspace_id: workspaceId, p_what: what, p_record: record }));
  await check(true);
  return () => check(false);
}

export async function exportAuditEvents(scope: Scope, filter: AuditFilter) {
  const finish = await beginExport(scope, "audit");
  const query = await filtered(scope, filter);
  return (async function* () {
    const actors = new Map<string | null, string | undefined>();
    for await (const row of everyRow(query, ORDER, 500)) {
      if (!actors.has(row.actor_id))
        actors.set(row.actor_id, (await addressBook(scope, [row.actor_id])).get(row.actor_id)?.email);
      yield { ...row, actor: actors.get(row.actor_id), details: JSON.stringify(row.details) };
    }
    await finish();
  })();
}
