// Reads back the fields of a resource that exists, from its schema and its table. The forker may have edited both.
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Client } from "pg";
import { z } from "zod";
import { counterOf, pointersOf } from "@/lib/resource/import/catalog";
import { describe, innermost, type Kind } from "@/lib/resource/kinds";
import { asSql } from "../database";
import { Files } from "../files";
import { listColumn, spellings } from "../names";
import { pathsOf } from "../paths";
import { findResource } from "../plan";
import { type Field, parseResource, type Resource } from "../resource";
import { type TypeName, TYPES } from "../types";

export interface ReadField extends Field {
  /** Whether the resource's own form has it. */
  isWritten: boolean;
  /** Whether a row can be made without it. */
  mayBeLeftOut: boolean;
}

const BY_KIND: Partial<Record<Kind, TypeName>> = {
  line: "string",
  multiline: "text",
  choice: "enum",
  reference: "references",
  list: "many",
};

function typeOf(rule: z.ZodType | undefined, target?: string): TypeName {
  if (!rule) return target ? "references" : "string";
  const { kind } = describe(rule);
  const takesOnly = (text: string) => rule.safeParse(text).success && !rule.safeParse("Words").success;
  if (target === "public.files") return kind === "list" ? "files" : "file";
  if (target === "public.memberships") return "member";
  if (kind === "line" && takesOnly("name@example.com")) return "email";
  if (kind === "line" && takesOnly("https://example.com")) return "url";
  return BY_KIND[kind] ?? (kind as TypeName);
}

const FACTS = `
  select attname as column, attnotnull and not atthasdef and attidentity = '' as "needsValue",
    exists (select from pg_index join pg_class c on c.oid = indexrelid where indrelid = attrelid and indisunique and relname ~ ('_id_' || attname || '_key$')) as "isUnique"
  from pg_attribute where attrelid = $1::regclass`;

/** A workspace's resource, with all of its fields. */
export async function readResource(sql: Client, given: string, what: string) {
  const found = await findResource(sql, given);
  const { one, many } = found;
  if (found.isPersonal) throw new Error(`${what} needs a workspace, and ${many.snake} belong to a user.`);
  const paths = pathsOf(found);
  if (!new Files().read(paths.view))
    throw new Error(
      `${what} needs a resource that has a view, as \`generate resource\` writes it. There is no ${paths.view}.`,
    );
  const exported: Record<string, unknown> = await import(resolve(paths.schema));
  const schema = exported[`${one.camel}Schema`];
  if (!(schema instanceof z.ZodObject))
    throw new Error(`${paths.schema} must export ${one.camel}Schema, a zod object.`);

  const table = `public.${many.snake}`;
  const [pointers, counter] = [await pointersOf(asSql(sql), table), await counterOf(asSql(sql), table)];
  const facts = (await sql.query<{ column: string; needsValue: boolean; isUnique: boolean }>(FACTS, [table])).rows;
  const fields = found.fieldColumns.map((column): ReadField => {
    const rule: z.ZodType | undefined = schema.shape[column];
    const { needsValue, isUnique } = facts.find((each) => each.column === column)!;
    const type = column === counter ? "counter" : typeOf(rule, pointers.find(({ key }) => key === column)?.target);
    const inner = rule && innermost(rule);
    const values = inner instanceof z.ZodEnum ? inner.options.map(String) : [];
    const label = (rule && describe(rule).label) ?? spellings(column).label;
    const name = column.replace(/_id(s?)$/, "$1");
    const isOptional = rule?.safeParse(undefined).success ?? true;
    const lists = Object.keys(exported).filter((key) => isDeepStrictEqual(exported[key], values));
    return {
      ...{ text: name, name, column, type, kind: TYPES[type], label, values, target: "", isUnique, isOptional },
      list: lists.find((key) => key === `${column.toUpperCase()}_OPTIONS`) ?? lists[0] ?? JSON.stringify(values),
      isWritten: Boolean(rule),
      mayBeLeftOut: isOptional && !needsValue,
    };
  });
  // The templates use only its names.
  const resource: Resource = { ...parseResource(given, ["title:string"], "workspace"), fields };
  return { resource, fields, columns: found.columns };
}

const POINTS_AT: Partial<Record<TypeName, string>> = {
  member: "a member",
  references: "another row",
  many: "other rows",
};

/** The fields that the command names, in its order. None may lead an outsider to another row or to a member. */
export function chooseFields(fields: ReadField[], { one, many }: Resource, names: string[], kind: string) {
  const usable = fields.filter(({ type, isWritten }) => !POINTS_AT[type] && (isWritten || kind === "link"));
  if (!names.length)
    throw new Error(
      `Name the fields, as in: ${kind} ${one.snake} ${usable
        .slice(0, 3)
        .map(({ name }) => name)
        .join(" ")}`,
    );
  const chosen = names.map((name) => {
    const field = fields.find((each) => each.name === name || [name, listColumn(name)].includes(each.column));
    if (!field)
      throw new Error(
        `There is no field "${name}" in ${many.snake}. A ${kind} can have: ${usable.map(({ name }) => name).join(", ")}.`,
      );
    if (POINTS_AT[field.type])
      throw new Error(
        `"${name}" points at ${POINTS_AT[field.type]}, so a ${kind} cannot have it: an outsider never sees a workspace's other rows or its members.`,
      );
    if (!usable.includes(field)) throw new Error(`"${name}" cannot be in a form, because people do not write it.`);
    return field;
  });
  const twice = chosen.find((field, index) => chosen.indexOf(field) < index);
  if (twice) throw new Error(`The field "${twice.name}" is given twice.`);
  return chosen;
}
