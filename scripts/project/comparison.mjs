// Comparing an upgrade's SQL needs a database, and so a project that installs and loads. Until it has been done, a
// placeholder among the migrations keeps any of them from being applied, and says which commits to compare.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { migrationPath, newMigrationPath } from "./tree.mjs";
import { unfinished } from "./unfinished.mjs";

/** Commits in the project's repository: Palisade as it was, the project before the upgrade, and Palisade now. @typedef {Record<"base" | "ours" | "theirs", string>} Commits */

export const CONTINUE = "npm run upgrade -- --continue";

/** @param {Commits} commits */
export function askForComparison({ base, ours, theirs }) {
  const lines = [
    "-- Your SQL has not been compared with Palisade's yet. The command below does that, and deletes this file.",
    `-- compare ${base} ${ours} ${theirs}`,
    unfinished(`run \`${CONTINUE}\``),
  ];
  writeFileSync(newMigrationPath("upgrade_pending"), `${lines.join("\n")}\n`);
}

/** The comparison that is still to be made, if there is one. */
export function readComparison() {
  const file = readdirSync("supabase/migrations").find((name) => name.endsWith("_upgrade_pending.sql"));
  if (!file) return undefined;
  const [, base = "", ours = "", theirs = ""] =
    /^-- compare (\w+) (\w+) (\w+)/m.exec(readFileSync(migrationPath(file), "utf8")) ?? [];
  return { file, commits: { base, ours, theirs } };
}
