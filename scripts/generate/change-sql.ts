// The migrations that rename a field and drop one. What hangs on a column is read from the catalog.
import type { Client } from "pg";
import { joinTableOf } from "@/lib/resource/names";
import { rowNameSql, selfFunction, selfFunctionSql } from "./field-sql";
import type { Names } from "./names";
import type { Field } from "./resource";

type Owner = Names & { isPersonal: boolean };

/** The triggers that the core's helpers made for a column. Each has its name as its first argument. */
const triggersOf = async (sql: Client, table: string, column: string) =>
  (
    await sql.query<{ name: string; definition: string }>(
      `select tgname as name, pg_get_triggerdef(oid) as definition from pg_trigger
       where tgrelid = $1::regclass and split_part(encode(tgargs, 'escape'), '\\000', 1) = $2 and tgfoid::regproc::text = any ($3) order by 1`,
      [
        table,
        column,
        ["check_reference", "check_new_file", "release_old_file", "check_list", "mirror_list", "number_row"].map(
          (name) => `private.${name}`,
        ),
      ],
    )
  ).rows;

/** The constraints and indexes on a column. An error finds its field by their names. */
const NAMED_AFTER = `
  select conname::text as name, true as "isConstraint" from pg_constraint join pg_attribute on attrelid = conrelid and attnum = any (conkey)
  where conrelid = $1::regclass and attname = $2
  union select relname, false from pg_depend join pg_class c on c.oid = objid and classid = 'pg_class'::regclass and relkind = 'i'
  join pg_attribute on (attrelid, attnum) = (refobjid, refobjsubid) where refobjid = $1::regclass and attname = $2 order by 1`;

export async function renamingSql(sql: Client, resource: Owner, from: Field, to: Field) {
  const [name, table] = [resource.many.snake, `public.${resource.many.snake}`];
  const statements = [`alter table ${table} rename ${from.column} to ${to.column};`];

  const named = await sql.query<{ name: string; isConstraint: boolean }>(NAMED_AFTER, [table, from.column]);
  for (const { name: old, isConstraint } of named.rows) {
    const renamed = old.replace(new RegExp(`^(${name}_(?:workspace_id_|user_id_)?)${from.column}_`), `$1${to.column}_`);
    if (renamed === old || renamed.length > 63) continue;
    statements.push(
      isConstraint
        ? `alter table ${table} rename constraint ${old} to ${renamed};`
        : `alter index public.${old} rename to ${renamed};`,
    );
  }
  for (const { name: trigger, definition } of await triggersOf(sql, table, from.column))
    statements.push(
      `drop trigger ${trigger} on ${table};`,
      `${definition
        .replace(/\b[A-Z]+\b/g, (word) => word.toLowerCase())
        .replace(`trigger ${trigger} `, `trigger ${trigger.split("_")[0]}_${to.column} `)
        .replace(new RegExp(` of "?${from.column}"? on `), ` of ${to.column} on `)
        .replace(`('${from.column}'`, `('${to.column}'`)};`,
    );
  if (from.kind.isList)
    statements.push(`alter table public.${joinTableOf(name, from.column)} rename to ${joinTableOf(name, to.column)};`);
  const self = selfFunction(resource, from);
  if (self)
    statements.push(`drop function public.${self};`, selfFunctionSql(selfFunction(resource, to)!, table, to.column));
  return `${statements.join("\n")}\n`;
}

// The generator gives a collation to the text that can name a row.
const NEXT_TITLE = `
  select attname as column, 'string' as type, not attnotnull as "isOptional" from pg_attribute
  where attrelid = $1::regclass and attname <> $2 and atttypid = 'text'::regtype and attcollation <> 'pg_catalog."default"'::regcollation
    and has_column_privilege('authenticated', attrelid, attnum, 'update') order by 3, attnum limit 1`;

const NAMES_ROWS = `
  select from pg_attrdef d join pg_attribute named on (named.attrelid, named.attnum, named.attname) = (adrelid, adnum, 'row_name')
  join pg_depend on classid = 'pg_attrdef'::regclass and objid = d.oid
  join pg_attribute used on (used.attrelid, used.attnum) = (refobjid, refobjsubid) where adrelid = $1::regclass and used.attname = $2`;

/** `counter` is the resource's counter, if it has one. If the field named the rows, `title` says what now does. */
export async function droppingSql(sql: Client, resource: Owner, field: Field, counter?: string) {
  const { column, type, kind } = field;
  const [name, table, self] = [resource.many.snake, `public.${resource.many.snake}`, selfFunction(resource, field)];
  const namesRows = Boolean((await sql.query(NAMES_ROWS, [table, column])).rowCount);
  const next = namesRows ? (await sql.query<Field>(NEXT_TITLE, [table, column])).rows[0] : undefined;
  const left = counter === column ? undefined : counter;
  const statements = [
    ...(await triggersOf(sql, table, column)).map((trigger) => `drop trigger ${trigger.name} on ${table};`),
    self && `drop function public.${self};`,
    kind.isList && `drop table public.${joinTableOf(name, column)};`,
    type === "counter" && `delete from private.counters where table_name = '${name}';`,
    namesRows && `alter table ${table} drop row_name;`,
    `alter table ${table} drop ${column};`,
    namesRows && `alter table ${table} add row_name ${rowNameSql(resource.one.label, next, left)};`,
    namesRows && `grant select (row_name) on ${table} to authenticated;`,
    namesRows && `create index on ${table} (${resource.isPersonal ? "user_id" : "workspace_id"}, row_name);`,
    "select private.refresh_search();",
  ];
  return { text: `${statements.filter(Boolean).join("\n")}\n`, namesRows, title: next?.column ?? left };
}

/** The functions whose text names a column. Postgres does not follow a rename into those, nor stop a drop. */
export const functionsNaming = async (sql: Client, table: string, column: string) =>
  (
    await sql.query<{ name: string }>(
      `select format('%s.%s', pronamespace::regnamespace, proname) as name from pg_proc p
       where prosrc ~* ('\\m(new|old)\\.' || $2 || '\\M') and p.oid in (select tgfoid from pg_trigger where tgrelid = $1::text::regclass)
         or prosrc ~* (replace($1, '.', '\\.') || '\\M') and prosrc ~* ('\\m' || $2 || '\\M') order by 1`,
      [table, column],
    )
  ).rows.map(({ name }) => name);
