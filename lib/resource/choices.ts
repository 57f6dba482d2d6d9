import { config } from "../config";
import { unwrap } from "../db/result";
import { notFoundError } from "../errors";
import { isId } from "../fields";
import type { UserScope } from "../guard/scope";
import { fullName, NAME_ORDER, type Named, namingColumns, type Parent } from "./names";
import { anyTable, searching } from "./rows";

export interface Choice {
  id: string;
  name: string;
}

/** What a picker offers: the rows of a table that have a `row_name`, or "members". Without a workspace, the caller's own rows. */
export interface Source {
  from: string;
  workspace?: string;
  /** For a child, which is then offered with its parent's name. */
  parent?: Parent;
}

/** Words to match, or the ids to look up. */
interface Only {
  q?: string;
  ids?: string[];
}

async function members({ db }: UserScope, workspace: string, { q, ids }: Only) {
  // Letters, digits and the characters of mail addresses. Anything else separates words.
  const words = q?.match(/[\p{L}\p{M}\p{N}@.+-]+/gu) ?? [];
  const people = db.rpc("search_members", { p_workspace_id: workspace, p_words: words });
  const rows = await unwrap((ids ? people.in("id", ids) : people).order("name").limit(config.pageSize + 1));
  return rows.map(({ id, name, email }) => ({ id, name: `${name} (${email})` }));
}

async function rowsOf(scope: UserScope, { from, workspace, parent }: Source, { q, ids }: Only) {
  const owner = workspace ? { workspace_id: workspace } : { user_id: scope.userId };
  const query = anyTable<Named & { id: string }>(scope, from)
    .select(`id, ${namingColumns(from, parent)}`)
    .match(owner);
  const searched = searching(scope, from, workspace ?? scope.userId, q);
  searched.catch(() => {});
  // The client can name any table. A query for zero rows tells an unsuitable table from a server error.
  if (q && (await anyTable(scope, from).select("row_name, row_words").match(owner).limit(0)).status >= 400)
    throw notFoundError("list");
  const found = await searched;
  const rows = await unwrap(
    found(ids ? query.in("id", ids) : query)
      .order("row_name", { ascending: true })
      .limit(config.pageSize + 1),
  );
  return rows.map((row) => ({ id: row.id, name: fullName(row) }));
}

/** The first few by name, among those that match the words, or have the id or one of the ids. */
export async function listChoices(scope: UserScope, source: Source, { id, ...given }: Only & { id?: string } = {}) {
  const only = { ...given, ids: (id === undefined ? given.ids : [id])?.filter(isId) };
  if (only.ids?.length === 0) return { choices: [], hasMore: false };
  const rows = await (source.from === "members" && source.workspace
    ? members(scope, source.workspace, only)
    : rowsOf(scope, source, only));
  // The database's own order may be by code point.
  const choices = rows.slice(0, config.pageSize).sort((a, b) => NAME_ORDER.compare(a.name, b.name));
  return { choices, hasMore: rows.length > config.pageSize };
}
