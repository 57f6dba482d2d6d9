import type { QueryData } from "@supabase/supabase-js";
import type { z } from "zod";
import type { Db } from "../db/client";
import { insertOnce, type Once } from "../db/once";
import { everyRow } from "../db/paging";
import { unwrap } from "../db/result";
import type { Database } from "../db/types";
import { AppError, notFoundError } from "../errors";
import { isId } from "../fields";
import { plural } from "../format";
import type { Scope, UserScope } from "../guard/scope";
import { columnNames, downloadCsv } from "./export";
import { explainUse } from "./in-use";
import type { Filter } from "./input";
import { matching, sortedPage } from "./list";
import { anyTable, type OwnerColumn, ownerIdOf, searching } from "./rows";

type TableName = keyof Database["public"]["Tables"];

/** Only its type is used, which is how the compiler checks a list of columns and learns the row. */
export const selecting = <Name extends TableName, Columns extends string>(db: Db, name: Name, columns: Columns) =>
  db.from(name).select(columns);

interface Table<Name, Columns, Schema> {
  name: Name;
  /** What one row is called in a message. */
  noun: string;
  /** What a row is read with, as for supabase-js's select(). */
  columns: Columns;
  schema: Schema;
}

const tableOwnedBy =
  <S extends UserScope>(owner: OwnerColumn) =>
  <Name extends TableName, Columns extends string, Schema extends z.ZodObject>(spec: Table<Name, Columns, Schema>) => {
    type Selected = QueryData<ReturnType<typeof selecting<Name, Columns>>>;
    type Row = (Selected extends (infer One)[] ? One : never) & { id: string };
    const { name, noun, columns } = spec;
    const table = (scope: S) => anyTable<Row>(scope, name);
    const own = (scope: S, values: object = {}) => ({ ...values, [owner]: ownerIdOf(scope, owner) });

    async function narrowed(scope: S, { q, sort, cursor, ...values }: Filter) {
      const found = await searching(scope, name, ownerIdOf(scope, owner), q);
      return () => found(matching(table(scope).select(columns), own(scope, values)));
    }

    /** Every row that the filter finds, oldest first, read a page at a time. */
    async function* all(scope: S, filter: Filter = {}) {
      yield* everyRow(await narrowed(scope, filter), ["created_at" as "id", "id"], 500);
    }

    async function get(scope: S, id: string) {
      const row = isId(id) && (await unwrap(table(scope).select(columns).match(own(scope, { id })).maybeSingle()));
      if (!row) throw notFoundError(noun);
      return row;
    }

    /** RLS answers a forbidden write by matching no row, as does a filter on an old version. This finds the reason. */
    async function whyUnchanged(scope: S, id: string, version: number | undefined, then: string) {
      const current: object = await get(scope, id);
      return version && "version" in current && current.version !== version
        ? new AppError(409, `This ${noun} was changed after you opened it${then}`)
        : new AppError(403, `You do not have permission to change this ${noun}.`);
    }

    // PostgREST applies an `or` to the deleted rows again, so its columns must be selected.
    const removeWhere = (scope: S, ids: string[], filter: string) =>
      unwrap(table(scope).delete().match(own(scope)).or(filter).select("id, version")).catch((error) =>
        explainUse(scope, owner, error, ids, (id) => get(scope, id)),
      );

    return {
      get,
      all,

      list: async (scope: S, filter: Filter = {}, size?: number) =>
        sortedPage(await narrowed(scope, filter), filter, size),

      csv: (scope: S, filter: Filter) => downloadCsv(scope, owner, name, columnNames(columns), all(scope, filter)),

      insert: (scope: S, input: z.output<Schema>, once?: Once) =>
        insertOnce(
          table(scope)
            .insert(own(scope, { ...input, ...once }))
            .select(columns)
            .single(),
          once && table(scope).select(columns).match(own(scope, once)).maybeSingle(),
        ),

      /** With a version, changes it only if it is still at that version. */
      async update(scope: S, id: string, changes: Partial<z.output<Schema>>, version?: number) {
        const target = own(scope, { id, ...(version && { version }) });
        const row =
          isId(id) && (await unwrap(table(scope).update(changes).match(target).select(columns).maybeSingle()));
        if (!row) throw await whyUnchanged(scope, id, version, ". Copy what you typed, then reload.");
        return row;
      },

      async remove(scope: S, id: string, version?: number) {
        if (isId(id) && (await removeWhere(scope, [id], isRow([id, version]))).length) return;
        throw await whyUnchanged(scope, id, version, ", so it was not deleted. Reload to see it.");
      },

      /** Deletes each row that is still at its version. If any is in use, none goes. */
      async removeMany(scope: S, rows: [id: string, version: number][]) {
        if (!rows.length || !rows.every(([id]) => isId(id))) throw new AppError(422, "Tick the rows to delete.");
        const ids = rows.map(([id]) => id);
        const { length } = await removeWhere(scope, ids, rows.map(isRow).join());
        const left = length < rows.length && (await unwrap(table(scope).select("id").match(own(scope)).in("id", ids)));
        if (!left || !left.length) return;
        const why = "changed after you opened this list, or that you may not delete";
        throw new AppError(
          409,
          `Deleted ${plural(length, "row")}, and kept ${left.length} that ${why}. Reload to see the list.`,
        );
      },
    };
  };

const isRow = ([id, version]: [string, number?]) =>
  `and(id.eq.${id}${version ? `,version.eq.${Number(version)}` : ""})`;

/** The data functions of a table whose rows belong to a workspace. Each takes the Scope first. */
export const workspaceTable = tableOwnedBy<Scope>("workspace_id");

/** The same, for rows that belong to one person. */
export const personalTable = tableOwnedBy<UserScope>("user_id");
