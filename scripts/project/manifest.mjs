// What a feature owns, as lib/<feature>/manifest.json lists it. docs/removing.md has the format.
import { generatedMigrations, generatedPaths, isGenerated } from "./generated.mjs";
import { isWithin, jsonText, migrationPath, migrationsIn, textOf } from "./tree.mjs";

/** @typedef {import("./tree.mjs").Tree} Tree */
/** @typedef {{ paths: string[], migrations: string[], tables: string[], functions?: string[], warning?: string }} Manifest */

const LISTS = /** @type {const} */ (["paths", "migrations", "tables", "functions"]);

/** @param {string} name */
export const manifestPath = (name) => `lib/${name}/manifest.json`;

/** @param {Tree} tree */
export const featuresIn = (tree) =>
  [...new Set([...tree.keys()].flatMap((path) => /^lib\/([\w-]+)\//.exec(path)?.[1] ?? []))]
    .filter((name) => tree.has(`lib/${name}/feature.ts`) || tree.has(manifestPath(name)) || isGenerated(tree, name))
    .sort();

/** @type {(tree: Tree, path: string) => Partial<Manifest>} */
function read(tree, path) {
  try {
    const json = JSON.parse(textOf(tree, path) || "{}");
    const odd = Object.keys(json).find((key) => ![...LISTS, "warning"].includes(key));
    if (odd) throw new Error(`"${odd}" is not one of ${LISTS.join(", ")} and warning.`);
    for (const list of LISTS.filter((list) => list in json))
      if (!Array.isArray(json[list]) || !json[list].every((item) => typeof item === "string" && item))
        throw new Error(`"${list}" must be a list of names.`);
    return {
      ...json,
      ...(json.paths && { paths: json.paths.map((/** @type {string} */ own) => own.replace(/\/$/, "")) }),
    };
  } catch (cause) {
    throw new Error(`${path} cannot be read: ${/** @type {Error} */ (cause).message}`, { cause });
  }
}

/**
 * For a feature that has no manifest: what its generator wrote, and whatever else bears its name and `isProjects`.
 * A name alone proves nothing, since docs/recipes.md is not about a resource called recipe.
 * @type {(tree: Tree, name: string, isProjects: (path: string) => boolean) => Partial<Manifest>}
 */
function derive(tree, name, isProjects) {
  const table = name.replaceAll("-", "_");
  /** @param {string} place */
  const filesIn = (place) => [...tree.keys()].filter((path) => isWithin(path, place));
  const isPersonal = filesIn(`app/(app)/account/${name}`).length > 0;
  const named = [
    ...generatedPaths(name, !isPersonal),
    `app/(app)/w/[workspace]/settings/${name}`,
    `docs/${name}.md`,
    `e2e/${name}`,
  ].filter((place) => filesIn(place).every(isProjects));
  const generated = generatedMigrations(tree, name);
  const creates = new RegExp(`create table (if not exists )?(public\\.)?${table}\\b`, "i");
  const hasTable = migrationsIn(tree).some((file) => creates.test(textOf(tree, migrationPath(file))));
  return {
    paths: [...generatedPaths(name, isPersonal), ...named].filter((place) => filesIn(place).length),
    migrations: migrationsIn(tree).filter(
      (file) =>
        generated.includes(file) || (new RegExp(`^\\d+_${table}[_.]`).test(file) && isProjects(migrationPath(file))),
    ),
    tables: read(tree, `lib/${name}/removal.json`).tables ?? (hasTable ? [`public.${table}`] : []),
  };
}

/**
 * A feature's manifest, with what an older removal.json beside it adds.
 * @param {Tree} tree
 * @param {string} name
 * @param {(path: string) => boolean} [isProjects] Whether a file is known not to be Palisade's. Only an upgrade knows.
 * @returns {Manifest}
 */
export function manifestOf(tree, name, isProjects = () => false) {
  const own = tree.has(manifestPath(name)) ? read(tree, manifestPath(name)) : derive(tree, name, isProjects);
  const older = read(tree, `lib/${name}/removal.json`);
  /** @param {(typeof LISTS)[number]} list @param {string[]} first */
  const both = (list, ...first) => [...new Set([...(own[list] ?? []), ...(older[list] ?? []), ...first])];
  return {
    paths: both("paths", `lib/${name}`),
    migrations: both("migrations"),
    tables: both("tables"),
    functions: own.functions,
    warning: own.warning ?? older.warning,
  };
}

/** The text of a feature's manifest with one more migration. @type {(tree: Tree, name: string, file: string) => string} */
export function manifestWith(tree, name, file) {
  const manifest = manifestOf(tree, name);
  return jsonText({ ...manifest, migrations: [...manifest.migrations, file] });
}
