// Makes the project twice, as the recorded commit and as the newest would, and has git apply the difference to the real one.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { featuresIn, stripFeature } from "./features.mjs";
import { mergeList } from "./lists.mjs";
import { setAsideOwned } from "./owned.mjs";
import { git, readTree, regenerate, textOf, writeTree } from "./tree.mjs";

/** @typedef {import("./tree.mjs").Tree} Tree */

const MIGRATION = /^supabase\/migrations\/\d+_(\w+)\.sql$/;
const IDENTITY = ["-c", "user.name=Palisade", "-c", "user.email=upgrade@localhost", "-c", "commit.gpgSign=false"];

/** The commit that the project has: the recorded one or, in a plain clone, the last that both histories share. @type {(clone: string, recorded?: string) => string} */
function startingCommit(clone, recorded) {
  try {
    if (recorded)
      return git(["rev-parse", "--verify", "--end-of-options", `${recorded}^{commit}`], { cwd: clone }).trim();
    git(["fetch", "-q", clone, "HEAD"]);
    return git(["merge-base", "HEAD", "FETCH_HEAD"]).trim();
  } catch {
    throw new Error(
      `The source does not have the commit that this project started from${recorded ? `, ${recorded}` : ""}. ` +
        'Give a source with its whole history, or correct "palisade": { "commit" } in package.json.',
    );
  }
}

/** The project as a commit would make it today. @type {(clone: string, commit: string, scratch: string, own: { name: string, without: string[] }) => Tree} */
function pristine(clone, commit, scratch, { name, without }) {
  git(["checkout", "-q", commit], { cwd: clone });
  let dir = clone;
  // A plain clone still has the creator, and was not made by it.
  if (!existsSync("scripts/create")) {
    dir = join(
      mkdtempSync(join(scratch, "made-")),
      /^[a-z][a-z0-9]*([-_.][a-z0-9]+)*$/.test(name) && name.length <= 40 ? name : "app",
    );
    const { status, stderr } = spawnSync(process.execPath, [join(clone, "scripts/create/create.mjs"), dir], {
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`The creator of ${commit} failed: ${stderr}`);
  }
  const tree = readTree(dir);
  for (const feature of without) if (featuresIn(tree).includes(feature)) stripFeature(tree, feature);
  return tree;
}

/** Stores a tree in the project's repository as a commit that no branch leads to. @type {(tree: Tree, scratch: string, message: string, parent?: string) => string} */
function commitOf(tree, scratch, message, parent) {
  const dir = mkdtempSync(join(scratch, "tree-"));
  writeTree(tree, join(dir, git(["rev-parse", "--show-prefix"]).trim()));
  const repository = {
    GIT_DIR: git(["rev-parse", "--absolute-git-dir"]).trim(),
    GIT_WORK_TREE: dir,
    GIT_INDEX_FILE: `${dir}.index`,
  };
  const options = { cwd: dir, env: { ...process.env, ...repository } };
  git(["add", "-A", "-f", "."], options);
  return git([
    ...IDENTITY,
    "commit-tree",
    git(["write-tree"], options).trim(),
    "-m",
    message,
    ...(parent ? ["-p", parent] : []),
  ]).trim();
}

const unmerged = () => git(["diff", "--name-only", "--relative", "-z", "--diff-filter=U"]).split("\0").filter(Boolean);

/** Applies the change, and settles what is no real conflict. Returns the files that the fork had deleted. @type {(trees: import("./owned.mjs").Trees, scratch: string, newest: string) => string[]} */
function merge(trees, scratch, newest) {
  const change = commitOf(
    trees.theirs,
    scratch,
    `Upgrade to Palisade ${newest}`,
    commitOf(trees.base, scratch, "Before"),
  );
  try {
    git([...IDENTITY, "-c", "merge.directoryRenames=false", "cherry-pick", "--no-commit", change]);
  } catch (error) {
    if (!unmerged().length) throw error;
  }
  const deleted = unmerged().filter((path) => trees.base.has(path) && !trees.ours.has(path));
  if (deleted.length) git(["--literal-pathspecs", "rm", "-qf", "--", ...deleted]);
  for (const path of unmerged()) {
    const text = mergeList(trees, path, scratch);
    if (text === undefined) continue;
    writeFileSync(path, text);
    git(["--literal-pathspecs", "add", "--", path]);
  }
  return deleted;
}

/** @type {(title: string, items: string[]) => void} */
const report = (title, items) => void (items.length && console.log(`\n${title}\n  ${items.join("\n  ")}`));

/** @param {Tree} tree */
const settingsOf = (tree) =>
  /** @type {string[]} */ (textOf(tree, ".env.example").match(/(?<=^(# )?)[A-Z][A-Z\d_]+(?==)/gm) ?? []);

/** Upgrades the project in this folder to the HEAD of `clone`. @type {(clone: string, scratch: string) => void} */
export function upgrade(clone, scratch) {
  const { name, palisade: { commit = undefined, without = [] } = {} } = JSON.parse(
    readFileSync("package.json", "utf8"),
  );
  const [from, newest] = [startingCommit(clone, commit), git(["rev-parse", "HEAD"], { cwd: clone }).trim()];
  if (from === newest) return console.log("This project is up to date.");
  if (git(["merge-base", from, newest], { cwd: clone }).trim() !== from)
    throw new Error(`The source's newest commit does not follow ${from}, so nothing was merged.`);

  console.log(`Merging ${from.slice(0, 7)}..${newest.slice(0, 7)}…`);
  const own = { name, without };
  const trees = {
    base: pristine(clone, from, scratch, own),
    ours: readTree(),
    theirs: pristine(clone, newest, scratch, own),
  };
  const migrations = [...trees.theirs.keys()].filter((path) => MIGRATION.test(path) && !trees.base.has(path));
  // A feature's migrations are named after it. Its tables are closed here, so new ones have nothing to work on.
  const skipped = migrations.filter((path) =>
    without.some((/** @type {string} */ feature) => `${MIGRATION.exec(path)?.[1]}_`.startsWith(`${feature}_`)),
  );
  for (const path of skipped) trees.theirs.delete(path);
  const kept = setAsideOwned(trees, newest);
  const deleted = merge(trees, scratch, newest);

  const conflicts = unmerged();
  // These describe the routes of the last build, some of which may have gone.
  for (const folder of [".next/types", ".next/dev/types"]) rmSync(folder, { recursive: true, force: true });
  const isDone = !conflicts.includes("package.json") && regenerate();
  const changed = git(["diff", "HEAD", "--name-only", "--relative", "-z", "--diff-filter=d"])
    .split("\0")
    .filter((path) => path && !conflicts.includes(path));
  if (isDone)
    spawnSync(process.execPath, ["node_modules/prettier/bin/prettier.cjs", "--write", "--ignore-unknown", ...changed]);
  // What was written again may be as it was in HEAD, and so missing from `changed`, while the merge staged something else.
  const rewritten = ["lib/db/types.ts", "docs/teams.md", "package-lock.json"].filter(
    (path) => existsSync(path) && !conflicts.includes(path),
  );
  git(["--literal-pathspecs", "add", "--", ...changed, ...rewritten]);

  report(
    "New migrations. Apply them with `npm run db:migrate`:",
    migrations.filter((path) => !skipped.includes(path)),
  );
  report(
    "New settings, which .env.example explains:",
    settingsOf(trees.theirs).filter((setting) => !settingsOf(trees.base).includes(setting)),
  );
  report("Yours, so upstream's changes to them were left out:", kept);
  report("Deleted by you, and still so:", deleted);
  report(
    `Conflicts. Resolve each, and \`git add\` it${isDone ? "" : ". Then run `npm install` and `npm run db:types`"}:`,
    conflicts,
  );
  console.log(
    "\nNothing is committed. Run `npm run check` and `npm test`, then commit. To undo it all: git reset --hard",
  );
  if (conflicts.length || !isDone) process.exitCode = 1;
}
