// What the database knows of a table that a file is imported into.
import type { z } from "zod";
import { sentence } from "../../format";
import type { Sql } from "../../jobs/task";
import { type Field, fieldsOf } from "./fields";

const KEY_KINDS = ["line", "integer", "date"];

export async function counterOf(sql: Sql, table: string) {
  const { rows } = await sql<{ name: string }>(
    `select split_part(encode(tgargs, 'escape'), '\\000', 1) as name from pg_trigger
     where tgrelid = $1::regclass and tgfoid = 'private.number_row'::regproc`,
    [table],
  );
  return rows[0]?.name;
}

/** Each column that points at something, and what at. Tables are named with their schema. */
export const pointersOf = async (sql: Sql, table: string) =>
  (
    await sql<{ key: string; target: string; is_parent: boolean }>(
      `select key, format('%s.%I', relnamespace::regnamespace, relname) as target, is_parent
       from private.pointers_of($1) join pg_class c on c.oid = target`,
      [table],
    )
  ).rows;

/** The schema's fields, then the table's counter and its id. */
export async function importableFields(sql: Sql, name: string, schema: z.ZodObject): Promise<Field[]> {
  const table = `public."${name}"`;
  const [pointers, counter] = [await pointersOf(sql, table), await counterOf(sql, table)];
  const unique = await sql<{ name: string }>(
    "select relname as name from pg_index join pg_class c on c.oid = indexrelid where indrelid = $1::regclass and indisunique",
    [table],
  );
  const isUnique = (column: string) => unique.rows.some((index) => index.name === `${name}_workspace_id_${column}_key`);
  return [
    ...fieldsOf(schema).map((field) => ({
      ...field,
      target: pointers.find(({ key }) => key === field.name)?.target,
      isKey: KEY_KINDS.includes(field.kind) && isUnique(field.name),
    })),
    ...(counter ? [{ name: counter, label: sentence(counter), kind: "counter", isKey: true } as const] : []),
    { name: "id", label: "Id", kind: "id", isKey: true },
  ];
}
