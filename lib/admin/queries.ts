import { config } from "../config";
import { unwrap } from "../db/result";
import { isId } from "../fields";
import type { UserScope } from "../guard/scope";

const p_count = config.pageSize + 1;

function paged<Row extends { id: string | number }>(rows: Row[]) {
  return { rows: rows.slice(0, config.pageSize), next: rows.length === p_count ? `${rows.at(-2)!.id}` : null };
}

type Search = { q?: string; cursor?: string };
const search = ({ q = "", cursor }: Search) => ({
  p_text: q
    .replace(/\p{Cc}/gu, "")
    .trim()
    .slice(0, 254)
    .toWellFormed(),
  p_count,
  p_after: isId(cursor) ? cursor : undefined,
});
const after = (cursor = "") => ({ p_count, p_after: /^\d{1,15}$/.test(cursor) ? Number(cursor) : undefined });

export const findUsers = async ({ db }: UserScope, query: Search) =>
  paged(await unwrap(db.rpc("admin_find_users", search(query))));
export const findWorkspaces = async ({ db }: UserScope, query: Search) =>
  paged(await unwrap(db.rpc("admin_find_workspaces", search(query))));
export const findRecoveries = async ({ db }: UserScope, query: Search) =>
  paged(await unwrap(db.rpc("admin_find_recoveries", search(query))));
export const listFailedJobs = async ({ db }: UserScope, cursor?: string) =>
  paged(await unwrap(db.rpc("admin_failed_jobs", after(cursor))));
export const listPlatformLog = async ({ db }: UserScope, cursor?: string) =>
  paged(await unwrap(db.rpc("admin_log", after(cursor))));

const HOUR_MS = 3_600_000;

/** Gives, for a kind of event, its count in each of the last so many hours. */
export async function hourlyCounts({ db }: UserScope, hours: number) {
  const first = (Math.floor(Date.now() / HOUR_MS) - hours + 1) * HOUR_MS;
  const rows = await unwrap(db.rpc("admin_event_counts", { p_since: new Date(first).toISOString() }));
  return (kind: string) =>
    Array.from({ length: hours }, (_, index) => first + index * HOUR_MS).map((time) => ({
      label: `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`,
      count: rows.find((row) => row.kind === kind && Date.parse(row.hour) === time)?.count ?? 0,
    }));
}
