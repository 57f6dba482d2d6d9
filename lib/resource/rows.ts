// A table whose name is known only when the code runs. The compiler cannot check these queries, and RLS still does.
import type { PostgrestSingleResponse } from "@supabase/supabase-js";
import { type Query, quote } from "../db/paging";
import { unwrap } from "../db/result";
import type { Scope, UserScope } from "../guard/scope";
import { joinTableOf } from "./names";

export type OwnerColumn = "workspace_id" | "user_id";

export interface Rows<Row> extends Query<Row> {
  match(values: object): this;
  in(column: string, values: string[]): this;
  select(columns: string): this;
  single(): PromiseLike<PostgrestSingleResponse<Row>>;
  maybeSingle(): PromiseLike<PostgrestSingleResponse<Row | null>>;
}

type Verbs<Row> = Record<"select" | "insert" | "update" | "delete", (what?: string | object) => Rows<Row>>;

export const anyTable = <Row>({ db }: UserScope, name: string) => db.from(name as "users") as unknown as Verbs<Row>;

export const ownerIdOf = (scope: UserScope, column: OwnerColumn) =>
  column === "user_id" ? scope.userId : (scope as UserScope & Pick<Scope, "workspaceId">).workspaceId;

/** One word of a search: a query for a row's own words, and for each column the ids of the rows whose names have it. */
interface Word {
  query: string;
  keys?: Record<string, string[]>;
  lists?: Record<string, string[]>;
}

// The most ids that fit in a request's URL.
const MOST_IDS = 150;

/** A filter for or() from each word. */
function filtersFor(words: Word[]) {
  const sizes = words.flatMap(({ keys, lists }) => Object.values({ ...keys, ...lists }).map(({ length }) => length));
  let most = MOST_IDS;
  while (most > 1 && sizes.reduce((sum, size) => sum + Math.min(size, most), 0) > MOST_IDS) most--;
  return words.map(({ query, keys = {}, lists = {} }) =>
    [
      `row_words.fts(simple).${quote(query)}`,
      ...Object.entries(keys).map(([column, ids]) => `${column}.in.(${ids.slice(0, most)})`),
      ...Object.entries(lists).map(([column, ids]) => `${column}.ov.{${ids.slice(0, most)}}`),
    ].join(),
  );
}

/** Looks words up in a table that private.allow_search() was given, and returns what narrows a query to the matches. */
export async function searching({ db }: UserScope, table: string, ownerId: string, text?: string) {
  const found = text && (await unwrap(db.rpc("search_rows", { p_table: table, p_owner_id: ownerId, p_text: text })));
  const { ids, query, words } = (found || {}) as { ids?: string[]; query?: string; words?: Word[] };
  return <Row>(rows: Rows<Row>) => {
    if (ids) return rows.in("id", ids);
    if (words) return filtersFor(words).reduce((narrowed, filter) => narrowed.or(filter), rows);
    return query ? rows.filter("row_words", "fts(simple)", query) : rows;
  };
}

/** What narrows a query to the rows whose list has any of these ids or, for a null among them, is empty. */
export async function listing(scope: UserScope, table: string, column: string, given: (string | null)[]) {
  const ids = given.filter((id) => id !== null);
  // Under RLS, Postgres will not use an index on the list itself. A few rows are found through the join table, and many by a scan.
  const links = anyTable<{ row_id: string }>(scope, joinTableOf(table, column)).select("row_id");
  const few = ids.length ? await unwrap(links.in("target_id", ids).limit(MOST_IDS / 3 + 1)) : [];
  const listed = few.length > MOST_IDS / 3 ? `${column}.ov.{${ids}}` : `id.in.(${few.map(({ row_id }) => row_id)})`;
  return <Row>(rows: Rows<Row>) => rows.or(given.includes(null) ? `${listed},${column}.eq.{}` : listed);
}

/** Those of the rows that the table's policies let the caller change. */
export const changeableRows = ({ db }: UserScope, table: string, ids: string[]) =>
  unwrap(db.rpc("changeable_rows", { p_table: table, p_ids: ids }));
