// What `form` and `link` do alike. Run again, either changes the fields and leaves the rest of its files as they are.
import { dirname } from "node:path";
import type { Client } from "pg";
import { newMigrationPath } from "../../project/tree.mjs";
import { refuseIfStuck } from "../change";
import { Files } from "../files";
import { pathsOf } from "../paths";
import { addImport, addStatement, type Edit, intoArray } from "../place";
import { noteInManifest, template } from "../plan";
import type { Resource } from "../resource";
import { remove } from "../unplace";
import type { ReadField } from "./fields";
import { type Kind, placesOf, rulesOf, ruleSql, samplesOf } from "./places";

interface Rule {
  kind: Kind;
  resource: Resource;
  fields: ReadField[];
  /** Its files, by the name of their templates. The page comes first. */
  paths: Record<string, string>;
  /** The statements that come before the rule in its migration. */
  before?: string[];
  addField(files: Files, field: ReadField): void;
}

export async function planRule(sql: Client, { kind, resource, fields, paths, before = [], addField }: Rule) {
  const [files, table, columns] = [new Files(), resource.many.snake, fields.map(({ column }) => column)];
  const earlier = (await rulesOf(sql, resource)).get(kind);
  if (earlier && `${earlier.toSorted()}` === `${columns.toSorted()}`)
    throw new Error(
      `The ${kind} of ${table} already has these fields. To reorder them, edit ${Object.values(paths)[0]}.`,
    );

  const migration = newMigrationPath(`${table}_${kind}`);
  files.create(migration, `${[...before, ruleSql(kind, resource, columns)].join("\n")}\n`);
  if (!earlier) {
    for (const [name, path] of Object.entries(paths)) files.create(path, template(name, resource, "sharing/templates"));
    const meant = kind === "form" ? "its public form is meant to write" : "its links are meant to show";
    files.edit(samplesOf(resource), addStatement(`// What ${meant}.\nexport const ${kind}Columns = { ${table}: [] };`));
  }
  for (const column of earlier?.filter((column) => !columns.includes(column)) ?? [])
    for (const [path, place] of placesOf(kind, resource, column)) files.edit(path, remove(place));
  for (const field of fields.filter(({ column }) => !earlier?.includes(column))) {
    addField(files, field);
    files.edit(samplesOf(resource), intoArray(`${kind}Columns.${table}`, `"${field.column}"`));
  }
  refuseIfStuck(files, migration);
  const owned = Object.values(paths).map((path) => (path.startsWith("app/") ? dirname(path) : path));
  noteInManifest(files, resource, migration, (tables) => tables, owned);
  return { files, isNew: !earlier };
}

/** Brings in an enum's list of values, unless it is written out. */
export function importOptions(files: Files, path: string, resource: Resource, { type, list }: ReadField) {
  if (type === "enum" && /^\w+$/.test(list))
    files.edit(path, addImport(list, `@/${pathsOf(resource).schema.replace(/\.ts$/, "")}`));
}

/** Between the marks by which `npm run remove` finds it. */
export const marked = (element: string) => `{/* feature:sharing { */}\n${element}\n{/* feature:sharing } */}`;

/** An edit that places one of the feature's components in a page of the resource, with its import. */
export function withImport(place: Edit, component: string, file: string): Edit {
  const bring = addImport(component, `@/components/sharing/${file}`, " // feature:sharing");
  return Object.assign((text: string) => bring(place(text)), { wanted: `${bring.wanted}\n${place.wanted}` });
}
