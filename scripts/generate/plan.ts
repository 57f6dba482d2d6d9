import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Client } from "pg";
import { generatedPaths } from "../project/generated.mjs";
import { featuresIn, manifestPath, manifestWith } from "../project/manifest.mjs";
import { isWithin, jsonText, newMigrationPath, readProject } from "../project/tree.mjs";
import { settleAccess } from "./access";
import { fill } from "./blanks";
import { describeTable, isTaken, loosenCycles, prepareTargets } from "./database";
import { addField, addToParent } from "./field-code";
import { addingSql } from "./field-sql";
import { Files } from "./files";
import { namesOf } from "./names";
import { pathsOf } from "./paths";
import { addImport, intoArray } from "./place";
import { isNullable, parseResource, type Resource } from "./resource";

const LIST_FILE = "lib/features.ts";

function template(name: string, resource: Resource) {
  const file = `templates/${name.replace(/[A-Z]/, "-$&").toLowerCase()}.txt`;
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
const inWords = (edits: Files["edits"]) =>
  [...new Set(edits.map(({ path }) => path))]
    .map((path) =>
      [path, ...edits.filter((edit) => edit.path === path).map(({ wanted }) => wanted)]
        .join("\n")
        .replaceAll("\n", "\n    "),
    )
    .join("\n\n");

function leftByHand({ edits }: Files) {
  const left = edits.filter(({ isPlaced }) => !isPlaced);
  return left.length ? [`These had no clear place. Add them by hand:\n\n${inWords(left)}`] : [];
}

/** Every file of a new resource, and what to tell the user. It throws on a clash, before anything is touched. */
export async function planResource(sql: Client, resource: Resource) {
  const { many, isPersonal, fields } = resource;
  if (await isTaken(sql, many.snake))
    throw new Error(`"${many.snake}" is already used, by a table or a permission. Choose another name.`);
  const { api, listRoute, itemRoute, ...paths } = pathsOf(resource);
  const folder = [paths.feature, paths.listPage].map(dirname).find((path) => existsSync(path));
  if (folder) throw new Error(`${folder} already exists. Choose another name.`);

  const [files, notes] = [new Files(), await cycleNotes(sql, resource)];
  const migration = newMigrationPath(many.snake);
  const targets = await prepareTargets(sql, resource, false);
  await settleAccess(sql, resource);
  files.create(migration, targets + template("migration", resource));
  // A key belongs to a workspace, so it must never reach someone's personal rows.
  for (const [name, path] of Object.entries({ ...paths, ...(!isPersonal && { api, listRoute, itemRoute }) }))
    files.create(path, template(name, resource));
  for (const field of fields) addField(files, resource, field, false);
  const manifest = {
    // Of a folder that was there already, it owns only what it adds.
    paths: generatedPaths(many.kebab, isPersonal).flatMap((place) =>
      existsSync(place) ? [...files.texts.keys()].filter((path) => isWithin(path, place)) : place,
    ),
    migrations: [basename(migration)],
    tables: [`public.${many.snake}`],
  };
  files.create(manifestPath(many.kebab), jsonText(manifest));

  files.edit(LIST_FILE, addImport(many.camel, `./${many.kebab}/feature`));
  files.edit(LIST_FILE, intoArray("LIST", many.camel));
  for (const field of fields) addToParent(files, resource, field);
  return { files, notes: [...notes, ...leftByHand(files)] };
}

/** The same for fields that are added to a resource. Either every change to its own files finds its place, or none is made. */
export async function planFields(sql: Client, given: string, fieldTexts: string[]) {
  const { many } = namesOf(given);
  const table = await describeTable(sql, many.snake);
  if (!table?.isResource)
    throw new Error(`There is no resource "${given}". Make it with \`npm run generate -- resource\`.`);
  const resource = parseResource(given, fieldTexts, table.owner === "user_id" ? "user" : "workspace");
  const { fields } = resource;
  const had = fields.find(({ name }) => table.columns.includes(name) || table.columns.includes(`${name}_id`));
  if (had) throw new Error(`"${had.text}" cannot be added: ${many.snake} already has a field "${had.name}".`);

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
  const project = readProject();
  if (featuresIn(project).includes(many.kebab))
    files.texts.set(manifestPath(many.kebab), manifestWith(project, many.kebab, basename(path)));
  for (const { name } of fields.filter((field) => !field.isOptional && isNullable(field, true)))
    notes.push(
      `The rows that exist have no "${name}", so its column allows null. The form, and the API for a new row, require it.`,
    );
  return { files, notes: [...notes, ...leftByHand(files)] };
}
