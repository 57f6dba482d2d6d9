// A table whose name is known only when the code runs. The compiler cannot check these queries, and RLS still does.
import type { PostgrestSingleResponse } from "@supabase/supabase-js";
import type { Query } from "../db/paging";
import { unwrap } from "../db/result";
import type { Scope, UserScope } from "../guard/scope";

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

/** Looks words up in a table that private.allow_search() was given, and returns what narrows a query to the matches. */
export async function searching({ db }: UserScope, table: string, ownerId: string, words?: string) {
  const found = words && (await unwrap(db.rpc("search_rows", { p_table: table, p_owner_id: ownerId, p_text: words })));
  const { ids, query } = (found || {}) as { ids?: string[]; query?: string };
  return <Row>(rows: Rows<Row>) =>
    ids ? rows.in("id", ids) : query ? rows.filter("row_words", "fts(simple)", query) : rows;
}

/** Those of the rows that the table's policies let the caller change. */
export const changeableRows = ({ db }: UserScope, table: string, ids: string[]) =>
  unwrap(db.rpc("changeable_rows", { p_table: table, p_ids: ids }));
