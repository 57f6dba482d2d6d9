import type { UnstableGetResult } from "@supabase/postgrest-js";
import type { z } from "zod";
import { insertOnce, type Once } from "../db/once";
import type { Page } from "../db/paging";
import { unwrap } from "../db/result";
import type { Database } from "../db/types";
import { AppError, notFoundError } from "../errors";
import { isId } from "../fields";
import type { Scope, UserScope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import { columnNames, downloadCsv, inZone } from "./export";
import { explainUse } from "./in-use";
import type { Filter } from "./input";
import { describe, type Kind } from "./kinds";
import { sortedPage } from "./list";
import { narrowings } from "./narrowing";
import { explainGivingAway, lacksFullRead, ownPage } from "./own";
import { hasValues, isRetry, nextInsertKey } from "./retry";
import { anyTable, type OwnerColumn, ownerIdOf, searching } from "./rows";

type Public = Database["public"];
type TableName = keyof Public["Tables"];

/** The row that a list of columns gives, as supabase-js's own select() works it out. */
type RowOf<Name extends TableName, Columns extends string> = UnstableGetResult<
  Public,
  Public["Tables"][Name]["Row"],
  Name,
  Public["Tables"][Name]["Relationships"],
  Columns,
  { PostgrestVersion: "12" }
>;

// Written out, because the compiler runs out of memory spelling the inferred type.
export interface DataFunctions<S, Row, Input> {
  get(scope: S, id: string): Promise<Row>;
  list(scope: S, filter?: Filter, size?: number): Promise<Page<Row>>;
  /** Every row that the filter finds, oldest first, read a page at a time. */
  all(scope: S, filter?: Filter): AsyncIterable<Row>;
  /** The same as a file, in the order of `sort` if that is given. */
  csv(scope: S, filter: Filter): Promise<Response>;
  /** In an action, sending the same form again makes no second row: see ./retry.ts. */
  insert(scope: S, input: Input, once?: Once): Promise<Row>;
  /** With a version, changes it only if it is still at that version. */
  update(scope: S, id: string, changes: Partial<Input>, version?: number): Promise<Row>;
  remove(scope: S, id: string, version?: number): Promise<void>;
  /** Deletes each row that is still at its version. If any is referenced, none is deleted. */
  removeMany(scope: S, rows: [id: string, version: number][]): Promise<void>;
}

interface Table<Name, Columns, Schema> {
  name: Name;
  /** What one row is called in a message. */
  noun: string;
  /** What a row is read with, as for supabase-js's select(). */
  columns: Columns;
  schema: Schema;
  /** The columns that make a row someone's own, as its policy has them. They let an index find an own-reader's rows. */
  owners?: readonly string[];
  /** Values of a new row that can change with no new version. Once they have, a retry of its form no longer changes it. */
  asCreated?: object;
}

function dataFunctions<S extends UserScope, Row extends { id: string }, Input extends object>(
  owner: OwnerColumn,
  { name, noun, columns, schema, owners = [], asCreated = {} }: Table<string, string, z.ZodObject>,
): DataFunctions<S, Row, Input> {
  const table = (scope: S) => anyTable<Row>(scope, name);
  const own = (scope: S, values: object = {}) => ({ ...values, [owner]: ownerIdOf(scope, owner) });

  const fieldsOf = (kind: Kind) =>
    Object.keys(schema.shape).filter((field) => describe(schema.shape[field]).kind === kind);

  async function narrowed(scope: S, { q, sort, cursor, _zone, ...values }: Filter) {
    const steps = await Promise.all([
      searching(scope, name, ownerIdOf(scope, owner), q),
      ...narrowings(scope, name, schema, own(scope, values), _zone),
    ]);
    return () => steps.reduce((rows, narrow) => narrow(rows), table(scope).select(columns));
  }

  async function* inOrder(scope: S, filter: Filter) {
    const query = await narrowed(scope, filter);
    for (let cursor: string | undefined | null; cursor !== null;) {
      const { rows, next }: Page<Row> = await sortedPage(query, { sort: filter.sort ?? "created_at", cursor }, 500);
      yield* rows;
      cursor = next;
    }
  }

  async function get(scope: S, id: string) {
    const row = isId(id) && (await unwrap(table(scope).select(columns).match(own(scope, { id })).maybeSingle()));
    if (!row) throw notFoundError(noun);
    return row;
  }

  /** RLS answers a forbidden write by matching no row, as does a filter on an old version. This finds the reason. */
  const whyUnchanged = (current: object, version: number | undefined, stale: string) =>
    version && "version" in current && current.version !== version
      ? new AppError(409, stale)
      : new AppError(403, msg("You do not have permission to change this {thing}.", { thing: noun }));

  async function update(scope: S, id: string, changes: Partial<Input>, version?: number) {
    const target = own(scope, { id, ...(version && { version }) });
    const query = table(scope).update(changes).match(target).select(columns).maybeSingle();
    const row = isId(id) && (await unwrap(query).catch((error) => explainGivingAway(error, noun, owners, changes)));
    if (row) return row;
    const current = await get(scope, id);
    if (isRetry() && hasValues(schema, current, changes)) return current;
    throw whyUnchanged(
      current,
      version,
      msg("This {thing} was changed after you opened it. Copy what you typed, then reload.", { thing: noun }),
    );
  }

  const insertion = (scope: S, values: object) => table(scope).insert(own(scope, values)).select(columns).single();

  async function insertFromForm(scope: S, input: Input): Promise<Row> {
    const key = nextInsertKey(scope.userId, input);
    const result = await insertion(scope, { ...input, ...key?.once });
    if (!key || !result.error) return unwrap<Row>(Promise.resolve(result));
    // A table without the two columns, such as a personal one from an earlier generator.
    if (result.error.code === "PGRST204") return unwrap(insertion(scope, input));

    // Look for an earlier row after any error: a retry may also hit a limit or a unique name that its own first attempt took.
    const { idempotency_key, idempotency_request } = key.once;
    const earlier = await unwrap(
      anyTable<Once & { id: string; version: number }>(scope, name)
        .select("*")
        .match(own(scope, { idempotency_key }))
        .maybeSingle(),
    );
    if (!earlier) return unwrap<Row>(Promise.resolve(result));
    const isUntouched = earlier.version <= key.ownVersion && hasValues(schema, earlier, asCreated);
    const isRepeat = earlier.idempotency_request === idempotency_request;
    if (isRepeat && (earlier.version === 1 || !isUntouched)) return get(scope, earlier.id);
    if (isUntouched) return update(scope, earlier.id, input, earlier.version);
    throw new AppError(
      409,
      msg(
        "An earlier try saved this {thing}, and it has been changed since. Copy what you typed, then open it from the list.",
        { thing: noun },
      ),
    );
  }

  /** Deletes what the filter finds. A row with many children is hidden until a job erases it, and is missing from `count`. */
  async function removeWhere(scope: S, ids: string[], filter: string) {
    // PostgREST applies an `or` to the deleted rows again, so its columns must be selected.
    const result = await table(scope).delete().match(own(scope)).or(filter).select("id, version");
    const rows = await unwrap(Promise.resolve(result)).catch((error) =>
      explainUse(scope, owner, error, ids, (id) => get(scope, id)),
    );
    return { count: rows.length, isDeferred: result.status === 202 };
  }

  return {
    get,
    all: (scope: S, filter: Filter = {}) => inOrder(scope, { ...filter, sort: undefined }),

    async list(scope: S, filter: Filter = {}, size?: number) {
      const query = await narrowed(scope, filter);
      const readsOwn = owners.length > 0 && lacksFullRead(scope, name);
      return readsOwn ? ownPage(query, owners, scope, filter, size) : sortedPage(query, filter, size);
    },

    csv: (scope: S, filter: Filter) => {
      const rows = inZone(inOrder(scope, filter), [...fieldsOf("datetime"), "created_at", "updated_at"], filter._zone);
      return downloadCsv(scope, owner, name, columnNames(columns), rows);
    },

    insert: (scope: S, input: Input, once?: Once) =>
      once
        ? insertOnce(
            insertion(scope, { ...input, ...once }),
            table(scope).select(columns).match(own(scope, once)).maybeSingle(),
          )
        : insertFromForm(scope, input),

    update,

    async remove(scope: S, id: string, version?: number) {
      if (!isId(id)) throw notFoundError(noun);
      const { count, isDeferred } = await removeWhere(scope, [id], isRow([id, version]));
      if (count || isDeferred) return;
      throw whyUnchanged(
        await get(scope, id),
        version,
        msg("This {thing} was changed after you opened it, so it was not deleted. Reload to see it.", { thing: noun }),
      );
    },

    async removeMany(scope: S, rows: [id: string, version: number][]) {
      if (!rows.length || !rows.every(([id]) => isId(id))) throw new AppError(422, msg("Tick the rows to delete."));
      const ids = rows.map(([id]) => id);
      const { count, isDeferred } = await removeWhere(scope, ids, rows.map(isRow).join());
      const left = count < rows.length && (await unwrap(table(scope).select("id").match(own(scope)).in("id", ids)));
      if (!left || !left.length) return;

      throw new AppError(
        409,
        msg(
          "Deleted {count} of these {things}, and kept {count2} that changed after you opened this list, or that you may not delete. Reload to see the list.",
          {
            count: isDeferred ? rows.length - left.length : count,
            things: name.replaceAll("_", " "),
            count2: left.length,
          },
        ),
      );
    },
  };
}

/** A filter, for or(), that matches one row at one version. */
export const isRow = ([id, version]: [string, number?]) =>
  `and(id.eq.${id}${version ? `,version.eq.${Number(version)}` : ""})`;

type Maker<S> = <Name extends TableName, Columns extends string, Schema extends z.ZodObject>(
  table: Table<Name, Columns, Schema>,
) => DataFunctions<S, RowOf<Name, Columns> & { id: string }, z.output<Schema>>;

/** The data functions of a table whose rows belong to a workspace. */
export const workspaceTable: Maker<Scope> = (table) => dataFunctions("workspace_id", table);

/** The same, for rows that belong to one person. */
export const personalTable: Maker<UserScope> = (table) => dataFunctions("user_id", table);
