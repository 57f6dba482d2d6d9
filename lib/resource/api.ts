import { z } from "zod";
import { listOf, listQuery, timestamp } from "../api/schema";
import type { Once } from "../db/once";
import type { Page } from "../db/paging";
import type { Permission } from "../db/types";
import { id } from "../fields";
import { operation } from "../guard/api";
import type { Scope } from "../guard/scope";
import type { Filter, FilterSchema } from "./input";

interface Names {
  path: string;
  noun: string;
  /** The scopes of a key. */
  read: Permission;
  write: Permission;
  /** The permission that each verb needs, where it is narrower than the scope. The table's policies then decide for each row. */
  needs?: Partial<Record<"read" | "create" | "update" | "delete", Permission>>;
}

interface Shapes<Schema, Output> {
  schema: Schema;
  filter: FilterSchema;
  /** What can be changed later, where that is less than `schema`. */
  changes?: z.ZodObject;
  /** What is sent back, besides the id, the version and the times. */
  output: Output;
}

interface Queries<Schema extends z.ZodObject, Row> {
  list(scope: Scope, filter: Filter, size: number): Promise<Page<Row>>;
  get(scope: Scope, id: string): Promise<Row>;
  insert(scope: Scope, input: z.output<Schema>, once?: Once): Promise<Row>;
  update(scope: Scope, id: string, changes: Partial<z.output<Schema>>, version?: number): Promise<Row>;
  remove(scope: Scope, id: string, version?: number): Promise<void>;
}

/** Any of a schema's fields. Their defaults are dropped, or a change to one field would reset the others. */
function changesOf({ shape }: z.ZodObject) {
  const fields = Object.entries(shape).map(([name, field]) => [
    name,
    field instanceof z.ZodDefault ? field.unwrap() : field,
  ]);
  return z.object(Object.fromEntries(fields)).partial();
}

/** The five operations of /api/v1 that a resource has. */
export function operationsFor<
  Schema extends z.ZodObject,
  Output extends z.ZodObject,
  Row extends z.input<Output> & { version: number },
>(
  { path, noun, read, write, needs = {} }: Names,
  { schema, ...shapes }: Shapes<Schema, Output>,
  { list, get, insert, update, remove }: Queries<Schema, Row>,
) {
  const output: z.ZodType = shapes.output.extend({
    id,
    version: z.int(),
    created_at: timestamp,
    updated_at: timestamp,
  });
  const reading = { scope: read, access: needs.read ?? read, onlyQueries: true } as const;
  const writing = (verb: keyof typeof needs) => ({ scope: write, access: needs[verb] ?? write });
  const one = { path: `${path}/{id}`, takes: "If-Match" } as const;
  const { _zone, ...narrowing } = shapes.filter.shape;
  const summary = `List ${path.slice(1).replaceAll("-", " ")}`;
  return {
    list: operation(
      {
        method: "get",
        path,
        ...reading,
        summary,
        input: z.object({ ...narrowing, ...listQuery.shape }),
        output: listOf(output),
      },
      async (scope, { input: { limit, ...filter } }) => {
        const { rows, next } = await list(scope, filter, Number(limit));
        return { data: rows, next_cursor: next };
      },
    ),
    create: operation(
      {
        method: "post",
        path,
        ...writing("create"),
        summary: `Create one ${noun}`,
        input: schema,
        output,
        creates: true,
        takes: "Idempotency-Key",
      },
      (scope, { input, once }) => insert(scope, input, once),
    ),
    get: operation(
      { method: "get", path: one.path, ...reading, summary: `Read one ${noun}`, output },
      (scope, { id }) => get(scope, id),
    ),
    update: operation(
      {
        ...one,
        ...writing("update"),
        method: "patch",
        summary: `Change one ${noun}`,
        input: changesOf(shapes.changes ?? schema),
        output,
      },
      async (scope, { id, input, ifMatch }) =>
        update(scope, id, input as Partial<z.output<Schema>>, (await ifMatch(() => get(scope, id)))?.version),
    ),
    remove: operation(
      { ...one, ...writing("delete"), method: "delete", summary: `Delete one ${noun}` },
      async (scope, { id, ifMatch }) => remove(scope, id, (await ifMatch(() => get(scope, id)))?.version),
    ),
  };
}
