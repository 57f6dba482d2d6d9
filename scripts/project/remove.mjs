import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { featuresIn, importersOf, removalOf, stripFeature } from "./features.mjs";
import { git, newMigrationPath, readTree, regenerate, textOf, writeTree } from "./tree.mjs";

/** Released migrations stay, so one more closes what they made. @type {(tree: import("./tree.mjs").Tree, name: string, dropData: boolean) => string} */
function migrationFor(tree, name, dropData) {
  const resource = name.replaceAll("-", "_");
  const { tables = [`public.${resource}`] } = removalOf(tree, name);
  const retired = tables.map((table) => `'${table.replace(/^\w+/, "retired")}'`).join(", ");
  const drop = `select private.drop_retired_tables(${retired});`;
  return (
    [
      ...tables.map((table) => `select private.retire_table('${table}');`),
      `select private.retire_permissions('${resource}');`,
      textOf(tree, `lib/${name}/removal.sql`).trim(),
      ...(dropData
        ? [drop, `delete from public.usage where kind = '${resource}';`]
        : [`-- The rows are kept. To drop them, put this in a later migration:\n-- ${drop}`]),
    ]
      .filter(Boolean)
      .join("\n") + "\n"
  );
}

/**
 * The other features whose rows point at these ones', or at those in turn.
 * @type {(tree: import("./tree.mjs").Tree, names: string[]) => string[]}
 */
function pointingAt(tree, names) {
  // A query reads a related row as `client:clients!…`.
  const tables = new RegExp(`:(${names.join("|").replaceAll("-", "_")})!\\w+_fkey`);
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
  // The newest first, since its rows may point at an older one's.
  /** @param {string} name */
  const place = (name) =>
    Number([...before.keys()].find((path) => path.endsWith(`_${name.replaceAll("-", "_")}.sql`))?.match(/\d+/) ?? 0);
  for (const name of names.toSorted((a, b) => place(b) - place(a))) {
    const path = newMigrationPath(`remove_${name.replaceAll("-", "_")}`);
    const { warning } = removalOf(before, name);
    if (!quiet)
      console.log(
        `create  ${path}, which ${dropData ? "DROPS its rows" : "keeps its rows"}${warning ? `\n\n${warning}` : ""}`,
      );
    if (!dryRun) writeFileSync(path, migrationFor(before, name, dropData));
  }
  if (dryRun) return true;

  git(["--literal-pathspecs", "rm", "-qf", "--", ...gone]);
  // These describe the routes of the last build, some of which have gone.
  for (const folder of [".next/types", ".next/dev/types"]) rmSync(folder, { recursive: true, force: true });
  const isDone = regenerate();
  if (isDone)
    spawnSync(process.execPath, [
      "node_modules/prettier/bin/prettier.cjs",
      "--write",
      "--ignore-unknown",
      ...changed.keys(),
    ]);
  git(["add", "-A", "."]);
  return isDone;
}
