import { writeFileSync } from "node:fs";
import { importersOf, stripFeature } from "./features.mjs";
import { featuresIn, manifestOf } from "./manifest.mjs";
import {
  forgetBuiltRoutes,
  format,
  git,
  install,
  newMigrationPath,
  readTree,
  textOf,
  writeTree,
  writeTypes,
} from "./tree.mjs";

/** Released migrations stay, so one more closes what they made. @type {(tree: import("./tree.mjs").Tree, name: string, dropData: boolean) => string} */
function migrationFor(tree, name, dropData) {
  const resource = name.replaceAll("-", "_");
  const { tables } = manifestOf(tree, name);
  const retired = tables.map((table) => `'${table.replace(/^\w+/, "retired")}'`).join(", ");
  const drop = `select private.drop_retired_tables(${retired});`;
  const keep = `-- The rows are kept. To drop them, put this in a later migration:\n-- ${drop}`;
  return (
    [
      ...tables.map((table) => `select private.retire_table('${table}');`),
      `select private.retire_permissions('${resource}');`,
      textOf(tree, `lib/${name}/removal.sql`).trim(),
      tables.length && (dropData ? drop : keep),
      dropData && `delete from public.usage where kind = '${resource}';`,
    ]
      .filter(Boolean)
      .join("\n") + "\n"
  );
}

/**
 * The migration for each feature. The newest goes first, since its rows may point at an older one's.
 * @type {(tree: import("./tree.mjs").Tree, names: string[], dropData: boolean) => { name: string, text: string }[]}
 */
export function removalMigrations(tree, names, dropData) {
  /** @param {string} name */
  const started = (name) => parseInt(manifestOf(tree, name).migrations[0] ?? "0");
  return names
    .toSorted((a, b) => started(b) - started(a))
    .map((name) => ({ name, text: migrationFor(tree, name, dropData) }));
}

/**
 * The other features whose rows point at these ones', or at those in turn.
 * @type {(tree: import("./tree.mjs").Tree, names: string[]) => string[]}
 */
function pointingAt(tree, names) {
  // A query reads a related row as `client:clients!…`, and a list's as `...tags!…`.
  const tables = new RegExp(`[:.](${names.join("|").replaceAll("-", "_")})!\\w+_fkey`);
  const others = [...tree.keys()]
    .filter((path) => /^lib\/.*queries\.ts$/.test(path) && tables.test(textOf(tree, path)))
    .map((path) => path.split("/")[1] ?? "");
  const added = [...new Set(others)].filter((name) => !names.includes(name));
  return added.length ? [...added, ...pointingAt(tree, [...names, ...added])] : [];
}

/**
 * Takes features out of the project in this folder, and stages the result. Returns whether every step finished.
 * @param {string[]} names
 * @param {{ dryRun?: boolean, dropData?: boolean, quiet?: boolean }} options
 */
export function removeFeatures(names, { dryRun = false, dropData = false, quiet = false }) {
  const before = readTree();
  const known = featuresIn(before);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no feature "${unknown}". This project has: ${known.join(", ") || "none"}.`);

  const tree = new Map(before);
  const gone = names.flatMap((name) => stripFeature(tree, name));
  const pointing = pointingAt(tree, names);
  if (pointing.length)
    throw new Error(
      `Nothing was removed, because other features point at its rows. Drop those references, or remove them too:\n  npm run remove -- ${[...names, ...pointing].join(" ")}`,
    );

  const importers = importersOf(tree, gone);
  if (importers.length)
    throw new Error(`Nothing was removed, because these files still import from it:\n  ${importers.join("\n  ")}`);

  const changed = new Map([...tree].filter(([path, file]) => file !== before.get(path)));
  if (!quiet) {
    for (const path of gone) console.log(`delete  ${path}`);
    for (const path of changed.keys()) console.log(`update  ${path}`);
  }
  if (!dryRun) writeTree(changed, ".");
  for (const { name, text } of removalMigrations(before, names, dropData)) {
    const path = newMigrationPath(`remove_${name.replaceAll("-", "_")}`);
    const { warning } = manifestOf(before, name);
    if (!quiet)
      console.log(
        `create  ${path}, which ${dropData ? "DROPS its rows" : "keeps its rows"}${warning ? `\n\n${warning}` : ""}`,
      );
    if (!dryRun) writeFileSync(path, text);
  }
  if (dryRun) return true;

  git(["--literal-pathspecs", "rm", "-qf", "--", ...gone]);
  forgetBuiltRoutes();
  const isDone = install() && writeTypes();
  if (isDone) format([...changed.keys()]);
  else console.error("That did not finish. Mend its cause, then run `npm install` and `npm run db:types`.");
  git(["add", "-A", "."]);
  return isDone;
}
