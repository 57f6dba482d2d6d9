// `rename-field` and `drop-field`. Either every change to the resource's own files finds its place, or none is made.
import type { Client } from "pg";
import { FEATURES } from "@/lib/features";
import { counterOf, pointersOf } from "@/lib/resource/import/catalog";
import { joinTableOf, parentIn } from "@/lib/resource/names";
import { newMigrationPath, readProject } from "../project/tree.mjs";
import { droppingSql, functionsNaming, renamingSql } from "./change-sql";
import { asSql } from "./database";
import { selfFunction } from "./field-sql";
import { Files } from "./files";
import { listColumn, spellings } from "./names";
import { pathsOf } from "./paths";
import { checkIsNew, findResource, inWords, noteInManifest } from "./plan";
import { checkLength, type Field, parseField } from "./resource";
import { followDrop, followRename } from "./sharing/follow"; // feature:sharing
import {
  cardsNaming,
  columnOf,
  elementWith,
  identifiers,
  ifThere,
  inColumns,
  itemOf,
  linesNaming,
  type Place,
  propertyOf,
  remove,
  rewrite,
  statementStarting,
} from "./unplace";

type Found = Awaited<ReturnType<typeof findResource>>;

/** A field that a resource has, as far as its name and its places go, and a function that gives it another name. */
async function findField(sql: Client, resource: Found, given: string) {
  const table = `public.${resource.many.snake}`;
  const [pointers, counter] = [await pointersOf(asSql(sql), table), await counterOf(asSql(sql), table)];
  const own = resource.fieldColumns;
  const column = [given, `${given}_id`, listColumn(given)].find((name) => own.includes(name));
  if (!column)
    throw new Error(`There is no field "${given}" in ${resource.many.snake}. Its columns are: ${own.join(", ")}.`);
  if (column === parentIn(FEATURES, resource.many.snake)?.by)
    throw new Error(`"${given}" is the parent, which is part of the resource's rules.`);

  const target = pointers.find(({ key }) => key === column)?.target.replace(/^public\.|"/g, "") ?? "";
  const [one, several] = { files: ["file", "files"], memberships: ["member"] }[target] ?? ["references", "many"];
  const type = column === counter ? "counter" : !target ? "string" : column.endsWith("_ids") ? several! : one!;
  // Only its table is known of what it points at, so it is parsed as if that were its own.
  const named = (name: string): Field => ({
    ...parseField(
      `${name}:${type}${type === "references" || type === "many" ? `=${resource.one.snake}` : ""}`,
      resource,
    ),
    text: name,
    target,
  });
  // "tag" finds tag_ids too, but the query reads those rows under the field's own name.
  const queries = new Files().read(pathsOf(resource).queries) ?? "";
  const alias =
    type === "many" && new RegExp(`(\\w+):${joinTableOf(resource.many.snake, column)}\\b`).exec(queries)?.[1];
  return {
    field: named(alias || given),
    named,
    counter,
    isLast: own.every((name) => name === column || name === counter),
  };
}

/** Where the generator put a field, besides its query's columns, by file. */
function placesOf(resource: Found, field: Field): [string, Place, "if it exists"?][] {
  const [{ one, many, isPersonal }, { column, type, target, kind }] = [resource, field];
  const [paths, self] = [pathsOf(resource), selfFunction(resource, field)];
  const [optional, section] = ["if it exists" as const, `${many.pascal}Of`];
  const { rowPage } = pathsOf({ one, many: spellings(target || many.snake), isPersonal });
  return [
    kind.schema && [paths.schema, propertyOf(`${one.camel}Schema`, column)],
    kind.schema && [paths.form, elementWith("name", column)],
    kind.schema && [paths.sample, propertyOf(`sample${one.pascal}`, column)],
    ...[`${one.camel}Filter.match`, `${one.camel}Filter.sort`, `${one.camel}Owners`].map((list) => [
      paths.schema,
      itemOf(list, column),
    ]),
    [paths.view, ifThere(columnOf(`${one.camel}View`, column))],
    [paths.cards, cardsNaming(column), optional],
    [paths.api, ifThere(propertyOf("output", column)), optional],
    ...["RELATIONS", "COUNTERS"].map((list) => [paths.test, itemOf(list, column), optional]),
    [paths.samples, itemOf("samples.by", column), optional],
    kind.isList && [paths.samples, propertyOf("samples", joinTableOf(many.snake, column))],
    self && [paths.feature, itemOf(`${many.camel}.authenticated`, `public.${self}`)],
    self && [paths.samples, itemOf("open", self)],
    type === "references" && [rowPage, ifThere(statementStarting(`${section}.ask("${column}"`)), optional],
    type === "references" && [rowPage, ifThere(elementWith("by", column, new RegExp(`^${section}$`))), optional],
  ].filter(Boolean) as never;
}

/** The functions and the lines of code that still name a field, for the forker to change. */
async function stillNaming(sql: Client, files: Files, resource: Found, field: Field) {
  const { many } = resource;
  const generated = Object.values(pathsOf(resource));
  const usesIt = new RegExp(`/${many.kebab}/|from\\("${many.snake}"\\)`);
  await files.format();
  const lines = [...readProject().keys()]
    .filter((path) => /^(app|components|lib|e2e)\/.*\.tsx?$/.test(path) && path !== "lib/features.ts")
    .flatMap((path) => {
      const text = files.read(path) ?? "";
      if (!usesIt.test(`${path}\n${text}`)) return [];
      // Another resource's generated files have fields of their own.
      if (
        !generated.includes(path) &&
        /^lib\/[^/]+\/(queries|sample|schema|api)\.ts$/.test(path) &&
        !path.startsWith(`lib/${many.kebab}/`)
      )
        return [];
      return linesNaming(
        text,
        [field.column, field.name, field.list],
        !generated.includes(path) && !path.endsWith("page.tsx"),
      ).map((line) => `${path}:${line}`);
    });
  const self = `public.${selfFunction(resource, field)}`;
  const functions = (await functionsNaming(sql, `public.${many.snake}`, field.column)).filter((name) => name !== self);
  return [
    lines.length && `These lines may still name "${field.name}". Look at each:\n  ${lines.join("\n  ")}`,
    functions.length &&
      `These SQL functions name ${field.column}, and will FAIL until you change them. Add that to the migration:\n  ${functions.join("\n  ")}`,
  ].filter((note) => typeof note === "string");
}

export function refuseIfStuck(files: Files, path: string) {
  const stuck = files.edits.filter(({ isPlaced }) => !isPlaced);
  if (!stuck.length) return;
  throw new Error(
    `Nothing was changed, because a change had no clear place in:\n  ${[...new Set(stuck.map(({ path }) => path))].join("\n  ")}\n\n` +
      "To do it by hand, make these changes, then run `npm run db:migrate` and `npm run db:types`:\n\n" +
      inWords([{ path, wanted: files.read(path)!.trim(), isPlaced: true }, ...files.edits]),
  );
}

export async function planRename(sql: Client, given: string, oldName: string, newName: string) {
  const resource = await findResource(sql, given);
  const { field: from, named } = await findField(sql, resource, oldName);
  if (/[:=]/.test(newName)) throw new Error(`Give the new name alone, without a type. A rename keeps the type.`);
  const to = named(newName);
  if (to.column === from.column) throw new Error(`"${oldName}" and "${newName}" are the same column, ${to.column}.`);
  checkIsNew(resource, to, from.column);
  const isUnique = Boolean(
    (
      await sql.query("select from pg_class where relname ~ $1", [
        `^${resource.many.snake}_\\w+_id_${from.column}_key$`,
      ])
    ).rowCount,
  );
  checkLength(resource, { ...to, isUnique });

  const [files, paths, table] = [new Files(), pathsOf(resource), resource.many.snake];
  const path = newMigrationPath(`${table}_rename_${from.name}`);
  files.create(path, await renamingSql(sql, resource, from, to));

  const [oldJoin, newJoin] = [from, to].map(({ column }) => joinTableOf(table, column)) as [string, string];
  const [oldSelf, newSelf] = [from, to].map((field) => selfFunction(resource, field));
  // Only where the generator writes the name. A label that the forker has changed stays.
  const renamed = (text: string) =>
    text
      .replace(
        new RegExp(
          `^${from.column}(?=:|$)|(?<=^"|\\b(name|by)(=|: )"|\\.ask\\("|\\b(${resource.variable}|row)\\??\\.)${from.column}\\b`,
          "g",
        ),
        to.column,
      )
      .replace(
        new RegExp(`(?<=listed: "|\\b(${resource.variable}|row)\\??\\.)${from.name}\\b|^${from.name}(?=:[^:\\s])`, "g"),
        to.name,
      )
      .replace(new RegExp(`(?<=(label(=|: )|field\\.\\w+\\(\\s*)")${from.label}(?=")`), to.label)
      .replace(new RegExp(`(?<=filter: \\{[^}]*)\\b${from.column}(?=:)`), to.column)
      .replace(new RegExp(`(?<=title: "[^"]* by )${from.label.toLowerCase()}(?=")`), to.label.toLowerCase())
      .replace(`${table}_${from.column}_fkey`, `${table}_${to.column}_fkey`)
      .replace(oldJoin, newJoin)
      .replace(new RegExp(`\\b${oldSelf}\\b`), `${newSelf}`);
  for (const [file, place, only] of placesOf(resource, from)) files.edit(file, rewrite(place, renamed), only);
  files.edit(
    paths.queries,
    inColumns("table.columns", from.column, (entry) => (isEntryOf(from, entry) ? renamed(entry) : entry)),
  );
  for (const file of [paths.schema, paths.form, paths.view, paths.sample, paths.cards])
    files.edit(
      file,
      rewrite(identifiers(from.list), () => to.list),
      file === paths.cards ? "if it exists" : undefined,
    );
  await followRename(sql, files, path, resource, [from, to], renamed); // feature:sharing
  refuseIfStuck(files, path);

  noteInManifest(files, resource, path, (tables) =>
    tables.map((name) => (name === `public.${oldJoin}` ? `public.${newJoin}` : name)),
  );
  const outside = `The data is kept. The API, its tools and the export now say ${to.column}, so a program that uses ${from.column} must change. Deploy the migration and the code together.`;
  return { files, notes: [outside, ...(await stillNaming(sql, files, resource, from))] };
}

/** Whether an entry of a query's columns reads a field, or the rows that it points at. */
const isEntryOf = ({ column, name }: Field, entry: string) => [column, name].includes(entry.split(":")[0]!.trim());

export async function planDrop(sql: Client, given: string, name: string) {
  const resource = await findResource(sql, given);
  const { field, counter, isLast } = await findField(sql, resource, name);
  const [files, paths, { one, many }] = [new Files(), pathsOf(resource), resource];
  if (isLast)
    throw new Error(
      `"${name}" is the last field that people fill in. To take out the resource, run \`npm run remove -- ${many.kebab}\`.`,
    );

  const lost = [
    `This deletes the ${field.label.toLowerCase()} of every ${one.spaced}, for every ${resource.isPersonal ? "person" : "workspace"}, and clears it from search. Only a backup can bring it back.`,
    field.target === "files" && "Its files are deleted too, by the clean-up job, unless another row holds them.",
    field.type === "many" && `The ${field.target.replaceAll("_", " ")} themselves stay.`,
  ].filter((sentence) => sentence !== false);
  const [path, { text, namesRows, title }] = [
    newMigrationPath(`${many.snake}_drop_${field.name}`),
    await droppingSql(sql, resource, field, counter),
  ];
  files.create(path, `${lost.map((sentence) => `-- ${sentence}\n`).join("")}${text}`);

  // A view's first column links to the row, so it cannot simply go.
  const view = `${one.camel}View`;
  if (namesRows && files.read(paths.view)?.match(new RegExp(`columns: \\[\\s*\\{\\s*name: "${field.column}"`))) {
    if (title) files.edit(paths.view, remove(ifThere(columnOf(view, title))));
    const first = `{ name: "${title ?? "row_name"}", label: "${title ? spellings(title).label : one.label}"${title && title === counter ? ', as: "counter"' : ""} }`;
    files.edit(
      paths.view,
      rewrite(columnOf(view, field.column), () => first),
    );
  }
  for (const [file, place, only] of placesOf(resource, field)) files.edit(file, remove(place), only);
  files.edit(
    paths.queries,
    inColumns("table.columns", field.column, (entry) => (isEntryOf(field, entry) ? "" : entry)),
  );
  files.edit(paths.schema, remove(statementStarting(`export const ${field.list} `)));
  await followDrop(sql, files, path, resource, field); // feature:sharing
  refuseIfStuck(files, path);

  noteInManifest(files, resource, path, (tables) =>
    tables.filter((table) => table !== `public.${joinTableOf(many.snake, field.column)}`),
  );
  const renaming = namesRows ? [`It named the rows. They are now named by ${title ?? "the start of their id"}.`] : [];
  return { files, notes: [lost.join(" "), ...renaming, ...(await stillNaming(sql, files, resource, field))] };
}
