// Keeps a resource's public form and its links in step when a field is added, renamed or dropped.
import type { Client } from "pg";
import type { Files } from "../files";
import type { Names } from "../names";
import type { Field, Resource } from "../resource";
import { identifiers, remove, rewrite } from "../unplace";
import { placesOf, rulesOf, ruleSql } from "./places";

const addSql = (files: Files, migration: string, statement: string) =>
  files.texts.set(migration, `${files.read(migration)}${statement}\n`);

/** Gives a value to a required field that a form leaves out, where that makes nothing up: an enum's first, no text, or no. */
export function defaultSql({ many }: Names, { column, type, values, kind, isUnique }: Field) {
  const value = type === "enum" ? `'${values[0]!.replaceAll("'", "''")}'` : kind.blank;
  return value && !isUnique ? `alter table public.${many.snake} alter ${column} set default ${value};` : undefined;
}

/** Returns what to tell the user. */
export async function followNewFields(sql: Client, files: Files, migration: string, resource: Resource) {
  if (!(await rulesOf(sql, resource)).has("form")) return [];
  // One that has a blank value is given it already.
  const required = resource.fields.filter(
    ({ isOptional, kind, isUnique }) => !isOptional && (!kind.blank || isUnique) && kind.schema,
  );
  return required.map((field) => {
    const statement = defaultSql(resource, field);
    if (!statement)
      return `The public form does not ask for "${field.name}", so its rows will have none until someone edits them.`;
    addSql(files, migration, statement);
    return `The public form's rows get the ${field.name} "${field.values[0]}".`;
  });
}

export async function followRename(
  sql: Client,
  files: Files,
  migration: string,
  names: Names,
  [from, to]: [Field, Field],
  renamed: (text: string) => string,
) {
  const kinds = [...(await rulesOf(sql, names))].filter(([, columns]) => columns.includes(from.column));
  if (kinds.length)
    addSql(
      files,
      migration,
      `select private.rename_shared_column('public.${names.many.snake}', '${from.column}', '${to.column}');`,
    );
  for (const [kind] of kinds)
    for (const [path, place] of placesOf(kind, names, from.column)) {
      files.edit(path, rewrite(place, renamed));
      files.edit(
        path,
        rewrite(identifiers(from.list), () => to.list),
      );
    }
}

export async function followDrop(sql: Client, files: Files, migration: string, names: Names, { name, column }: Field) {
  for (const [kind, columns] of await rulesOf(sql, names)) {
    if (!columns.includes(column)) continue;
    if (columns.length === 1)
      throw new Error(
        `"${name}" is the only field of its ${kind}. Give that others first, with \`npm run generate -- ${kind} ${names.one.snake}\`.`,
      );
    addSql(
      files,
      migration,
      ruleSql(
        kind,
        names,
        columns.filter((other) => other !== column),
      ),
    );
    for (const [path, place] of placesOf(kind, names, column)) files.edit(path, remove(place));
  }
}
