import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Client } from "pg";
import { counterOf as counterColumn } from "@/lib/resource/import/catalog";
import { joinTableOf } from "@/lib/resource/names";
import { generatedPaths } from "../project/generated.mjs";
import { featuresIn, manifestPath, manifestWith } from "../project/manifest.mjs";
import { isWithin, jsonText, newMigrationPath, readProject } from "../project/tree.mjs";
import { commentsOf, settleAccess } from "./access";
import { fill } from "./blanks";
import { asSql, describeTable, isTaken, loosenCycles, prepareTargets } from "./database";
import { addField, addToParent } from "./field-code";
import { addingSql } from "./field-sql";
import { Files } from "./files";
import { listColumn, type Names, namesOf, OWN_COLUMNS } from "./names";
import { commentPathsOf, pathsOf } from "./paths";
import { addImport, intoArray } from "./place";
import { counterOf, type Field, isNullable, parseResource, type Resource, writtenOf } from "./resource";
import { followNewFields } from "./sharing/follow"; // feature:sharing

const LIST_FILE = "lib/features.ts";

export function template(name: string, resource: Resource, folder = "templates") {
  const file = `${folder}/${name.replace(/[A-Z]/g, "-$&").toLowerCase()}.txt`;
  try {
    return fill(readFileSync(join(import.meta.dirname, file), "utf8"), resource);
  } catch (cause) {
    throw new Error(`Nothing was written, because of scripts/generate/${file}. ${(cause as Error).message}`, { cause });
  }
}

const cycleNotes = async (sql: Client, resource: Resource) =>
  (await loosenCycles(sql, resource)).map(
    ({ name }) => `"${name}" is optional, since the first row has nothing to point at.`,
  );

/** Edits in words, by file. */
export const inWords = (edits: Files["edits"]) =>
  [...new Set(edits.map(({ path }) => path))]
    .map((path) =>
      [path, ...edits.filter((edit) => edit.path === path).map(({ wanted }) => wanted)]
        .join("\n")
        .replaceAll("\n", "\n    "),
    )
    .join("\n\n");

export function leftByHand({ edits }: Files) {
  const left = edits.filter(({ isPlaced }) => !isPlaced);
  return left.length ? [`These had no clear place. Add them by hand:\n\n${inWords(left)}`] : [];
}

const joinTablesOf = ({ many, fields }: Resource) =>
  fields.filter(({ kind }) => kind.isList).map(({ column }) => `public.${joinTableOf(many.snake, column)}`);

/** Adds a migration to a resource's manifest, if it has one, changes the tables that it lists, and adds any new paths. */
export function noteInManifest(
  files: Files,
  { many }: Names,
  migration: string,
  change: (tables: string[]) => string[],
  newPaths: string[] = [],
) {
  const project = readProject();
  if (!featuresIn(project).includes(many.kebab)) return;
  const manifest = JSON.parse(manifestWith(project, many.kebab, basename(migration)));
  const paths = [...new Set([...manifest.paths, ...newPaths])];
  files.texts.set(manifestPath(many.kebab), jsonText({ ...manifest, paths, tables: change(manifest.tables) }));
}

/** A resource that the project has, by its name. */
export async function findResource(sql: Client, given: string) {
  const names = namesOf(given);
  const table = await describeTable(sql, names.many.snake);
  if (!table?.isResource)
    throw new Error(`There is no resource "${given}". Make it with \`npm run generate -- resource\`.`);
  const fieldColumns = table.ordinary.filter((name) => !OWN_COLUMNS.includes(name));
  return { ...names, columns: table.columns, fieldColumns, isPersonal: table.owner === "user_id" };
}

/** Refuses a field whose name the resource has already, as a column of any kind. */
export function checkIsNew(
  { many, columns }: Awaited<ReturnType<typeof findResource>>,
  { text, name, column }: Field,
  but?: string,
) {
  if ([name, column, `${name}_id`, listColumn(name)].some((taken) => taken !== but && columns.includes(taken)))
    throw new Error(`"${text}" cannot be added: ${many.snake} already has a field "${name}".`);
}

/** Every file of a new resource, and what to tell the user. It throws on a clash, before anything is touched. */
export async function planResource(sql: Client, resource: Resource) {
  const { many, isPersonal, fields } = resource;
  const tables = [many.snake, ...(resource.hasComments ? [commentsOf(resource).many.snake] : [])];
  for (const table of tables)
    if (await isTaken(sql, table))
      throw new Error(`"${table}" is already used, by a table or a permission. Choose another name.`);
  if (!writtenOf(resource).length)
    throw new Error("Give at least one field that people fill in, such as title:string.");
  const { api, listRoute, itemRoute, importPage, cards, ...paths } = pathsOf(resource);
  const commentPaths = resource.hasComments ? commentPathsOf(resource) : {};
  const folder = [paths.feature, paths.listPage].map(dirname).find((path) => existsSync(path));
  if (folder) throw new Error(`${folder} already exists. Choose another name.`);

  const [files, notes] = [new Files(), await cycleNotes(sql, resource)];
  const migration = newMigrationPath(many.snake);
  const targets = await prepareTargets(sql, resource, false);
  await settleAccess(sql, resource);
  files.create(migration, targets + template("migration", resource));
  // A key belongs to a workspace, so it must never reach someone's personal rows.
  for (const [name, path] of Object.entries({
    ...paths,
    ...(!isPersonal && { api, listRoute, itemRoute, importPage }),
    ...(resource.owners.length > 0 && { cards }),
    ...commentPaths,
  }))
    files.create(path, template(name, resource));
  for (const field of fields) addField(files, resource, field, false);
  const manifest = {
    // Of a folder that was there already, it owns only what it adds.
    paths: [
      ...generatedPaths(many.kebab, isPersonal).flatMap((place) =>
        existsSync(place) ? [...files.texts.keys()].filter((path) => isWithin(path, place)) : place,
      ),
      ...Object.values<string>(commentPaths).filter((path) => path.startsWith("app/")),
    ],
    migrations: [basename(migration)],
    tables: [...joinTablesOf(resource), ...tables.toReversed().map((table) => `public.${table}`)],
  };
  files.create(manifestPath(many.kebab), jsonText(manifest));

  files.edit(LIST_FILE, addImport(many.camel, `./${many.kebab}/feature`));
  files.edit(LIST_FILE, intoArray("LIST", many.camel));
  for (const field of fields) addToParent(files, resource, field);
  return { files, notes: [...notes, ...leftByHand(files)] };
}

/** The same for fields that are added to a resource. Either every change to its own files finds its place, or none is made. */
export async function planFields(sql: Client, given: string, fieldTexts: string[]) {
  const found = await findResource(sql, given);
  const resource = parseResource(given, fieldTexts, found.isPersonal ? "user" : "workspace");
  const { many, fields } = resource;
  for (const field of fields) checkIsNew(found, field);
  if (counterOf(resource) && (await counterColumn(asSql(sql), `public.${many.snake}`)))
    throw new Error(`A resource can have one counter, and ${many.snake} has it.`);

  const [files, notes] = [new Files(), await cycleNotes(sql, resource)];
  const path = newMigrationPath(`${many.snake}_${fields[0]!.name}`);
  const migration = (await prepareTargets(sql, resource, true)) + addingSql(resource);
  files.create(path, migration);
  for (const field of fields) addField(files, resource, field, true);
  const stuck = new Set(files.edits.filter(({ isPlaced }) => !isPlaced).map(({ path }) => path));
  for (const field of fields) addToParent(files, resource, field);

  if (stuck.size)
    throw new Error(
      `Nothing was changed, because a change had no clear place in:\n  ${[...stuck].join("\n  ")}\n\n` +
        `To do it by hand, add these, then run \`npm run db:migrate\` and \`npm run db:types\`:\n\n` +
        inWords([{ path, wanted: migration.trim(), isPlaced: true }, ...files.edits]) +
        "\n\n`field` is lib/resource/fields.ts. In a resource that does not use it, follow its own fields.",
    );
  notes.push(...(await followNewFields(sql, files, path, resource))); // feature:sharing
  noteInManifest(files, resource, path, (tables) => [...joinTablesOf(resource), ...tables]);
  for (const { name } of fields.filter((field) => !field.isOptional && isNullable(field, true)))
    notes.push(
      `The rows that exist have no "${name}", so its column allows null. The form, and the API for a new row, require it.`,
    );
  return { files, notes: [...notes, ...leftByHand(files)] };
}
