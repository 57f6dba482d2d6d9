// What the generator asks of a scratch database that has run every migration.
import type { Client } from "pg";
import type { Sql } from "@/lib/jobs/task";
import { foreignKeys } from "../db/relations";
import { fallbackName } from "./field-sql";
import { ownerOf, type Resource } from "./resource";
import { TEXT } from "./types";

interface Table {
  owner: string | null;
  columns: string[];
  /** Without Postgres's own, and without the one that marks a public form's rows. */
  ordinary: string[];
  /** The first text column that people write. */
  title: string | null;
  hasKey: boolean;
  isResource: boolean;
}

const TABLE = `
  select private.owner_column(c.oid) as owner,
    array(select attname::text from pg_attribute where attrelid = c.oid) as columns,
    array(select attname::text from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped
      and (attname <> 'from_form' or has_column_privilege('authenticated', attrelid, attnum, 'update')) order by attnum) as ordinary,
    (select quote_ident(attname) from pg_attribute where attrelid = c.oid and atttypid = 'text'::regtype
      and has_column_privilege('authenticated', attrelid, attnum, 'update') order by attnum limit 1) as title,
    exists (select from pg_index where indrelid = c.oid and indisunique
      and pg_get_indexdef(indexrelid) like format('%%(%s, id)', private.owner_column(c.oid))) as "hasKey",
    has_any_column_privilege('authenticated', c.oid, 'insert')
      and (private.owner_column(c.oid) = 'user_id' or private.read_permission(c.oid) is not null) as "isResource"
  from pg_class c where relnamespace = 'public'::regnamespace and relname = $1`;

export const asSql =
  (sql: Client): Sql =>
  (text, values) =>
    sql.query(text, values);

export const describeTable = async (sql: Client, name: string) => (await sql.query<Table>(TABLE, [name])).rows[0];

export async function isTaken(sql: Client, name: string) {
  const permissions = await sql.query("select from private.permissions where split_part(name, ':', 1) = $1", [name]);
  return Boolean(permissions.rowCount || (await describeTable(sql, name)));
}

/** Checks each reference. Returns the SQL that gives a table which the generator did not write what a reference needs of it. */
export async function prepareTargets(sql: Client, resource: Resource, exists: boolean) {
  const [owner, statements] = [ownerOf(resource), new Set<string>()];
  for (const { text, target, parent } of resource.fields) {
    if (!parent || (target === resource.many.snake && !exists)) continue;
    const table = await describeTable(sql, target);
    if (!table?.isResource || !table.columns.includes("id"))
      throw new Error(
        `"${text}" points at ${target}, and there is no such resource. Generate it first, or name another${target === resource.belongsTo?.target ? "" : ", as in references=client"}.`,
      );
    if (table.owner !== owner)
      throw new Error(`"${text}" cannot point at ${target}: one belongs to a workspace, and the other to a user.`);

    if (!table.hasKey) statements.add(`alter table public.${target} add unique (${owner}, id);`);
    if (!table.columns.includes("row_name")) {
      const fallback = fallbackName(parent.one.label);
      const name = table.title ? `coalesce(nullif(left(${table.title}, 200), ''), ${fallback})` : fallback;
      statements.add(
        `alter table public.${target} add row_name ${TEXT} not null generated always as (${name}) stored;`,
      );
      statements.add(`grant select (row_name) on public.${target} to authenticated;`);
      statements.add(`create index on public.${target} (${owner}, row_name);`);
    }
    if (!table.columns.includes("row_words")) statements.add(`select private.allow_search('public.${target}');`);
  }
  return statements.size ? `${[...statements].join("\n")}\n\n` : "";
}

/** Makes optional each reference that no first row could fill, because it leads back to its own table. Returns those. */
export async function loosenCycles(sql: Client, { many, fields }: Resource) {
  const keys = await foreignKeys(sql);
  const needing = new Set([`public.${many.snake}`]);
  for (const table of needing) for (const key of keys) if (key.target === table) needing.add(key.table);
  const circular = fields.filter(
    ({ type, target, isOptional }) => type === "references" && !isOptional && needing.has(`public.${target}`),
  );
  for (const field of circular) field.isOptional = true;
  return circular;
}
