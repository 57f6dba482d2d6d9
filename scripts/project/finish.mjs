// The second half of an upgrade, which can be run again: install, compare the SQL, write what is derived, and stage it.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { CONTINUE, readComparison } from "./comparison.mjs";
import { forgetBuiltRoutes, format, git, install, migrationPath, writeTypes } from "./tree.mjs";
import { leftToDo } from "./unfinished.mjs";

/** What these steps write. One may be as it was in HEAD, and so not count as changed, while the merge staged something else. */
const WRITTEN = ["lib/db/types.ts", "docs/teams.md", "package-lock.json", "supabase/migrations", "supabase/schema"];

/** @param {string[]} options */
const differences = (...options) =>
  git(["diff", "--name-only", "--relative", "-z", ...options])
    .split("\0")
    .filter(Boolean);

export const unmerged = () => differences("--diff-filter=U");

/** @type {(title: string, items: string[]) => void} */
export const report = (title, items) => void (items.length && console.log(`\n${title}\n  ${items.join("\n  ")}`));

/** The migrations that a person has to finish, each with what is left to do. The placeholder is not theirs to edit. */
const unfinishedMigrations = () =>
  readdirSync("supabase/migrations")
    .filter((file) => file.endsWith(".sql") && file !== readComparison()?.file)
    .map(migrationPath)
    .flatMap((path) => {
      const todo = leftToDo(readFileSync(path, "utf8"));
      return todo ? `${path}: ${todo}` : [];
    });

function compareSql() {
  if (!readComparison()) return true;
  console.log("Comparing your SQL with Palisade's…");
  const command = ["--import", "tsx", "scripts/schema/compare-command.ts"];
  return spawnSync(process.execPath, command, { stdio: "inherit" }).status === 0;
}

/** `summarize` prints what the merge did, ahead of what is left to do. */
export function finish(summarize = () => {}) {
  const conflicts = unmerged();
  forgetBuiltRoutes();
  const isInstalled = !conflicts.includes("package.json") && install();
  const isReady = () => !unfinishedMigrations().length;
  const isDone = isInstalled && isReady() && compareSql() && isReady() && writeTypes();

  const changed = differences("HEAD", "--diff-filter=d").filter((path) => !conflicts.includes(path));
  if (isInstalled) format(changed);
  const written = WRITTEN.filter((path) => existsSync(path) && !conflicts.some((file) => file.startsWith(path)));
  git(["--literal-pathspecs", "add", "--", ...changed, ...written]);

  summarize();
  report("Conflicts. Resolve each, and `git add` it:", conflicts);
  report("Migrations to finish. No migration is applied until you have:", unfinishedMigrations());
  if (readComparison()) console.log("\nYour SQL is not yet known to work with Palisade's.");
  const next = isDone
    ? "Run"
    : `The upgrade is not finished. Settle the above, and run \`${CONTINUE}\`.\nAfter that, run`;
  console.log(
    `\nNothing is committed. ${next} \`npm run check\` and \`npm test\`, then commit. To undo it all: git reset --hard`,
  );
  if (conflicts.length || !isDone) process.exitCode = 1;
}
