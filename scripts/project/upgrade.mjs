// Makes the project twice, as the recorded commit and as the newest would, and has git apply the difference to the real one.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { askForComparison, CONTINUE, readComparison } from "./comparison.mjs";
import { finish, report, unmerged } from "./finish.mjs";
import { mergeList } from "./lists.mjs";
import { featuresIn, manifestOf } from "./manifest.mjs";
import { setAsideOwned } from "./owned.mjs";
import { git, isMigration, main, migrationPath, migrationsIn, readTree, textOf, writeTree } from "./tree.mjs";

/** @typedef {import("./tree.mjs").Tree} Tree */
/** @typedef {import("./owned.mjs").Trees} Trees */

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

/** The project as a commit would make it today. @type {(clone: string, commit: string, scratch: string, own: { name: string, without: string[] }) => Promise<Tree>} */
async function pristine(clone, commit, scratch, { name, without }) {
  git(["checkout", "-q", commit], { cwd: clone });
  const dir = join(
    mkdtempSync(join(scratch, "made-")),
    /^[a-z][a-z0-9]*([-_.][a-z0-9]+)*$/.test(name) && name.length <= 40 ? name : "app",
  );
  // A plain clone still has the creator, and was not made by it.
  if (existsSync("scripts/create")) git(["clone", "-q", "--", clone, dir]);
  else {
    const { status, stderr } = spawnSync(process.execPath, [join(clone, "scripts/create/create.mjs"), dir], {
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`The creator of ${commit} failed: ${stderr}`);
  }
  const tree = readTree(dir);
  const removed = without.filter((feature) => tree.has(`lib/${feature}/feature.ts`));
  // By that commit's own code, which knows what a feature owned then.
  const stripper = join(dir, "scripts/project/features.mjs");
  if (existsSync(stripper))
    for (const feature of removed) (await import(pathToFileURL(stripper).href)).stripFeature(tree, feature);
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

/** Applies the change, and settles what is no real conflict. Returns the files that the fork had deleted. @type {(trees: Trees, scratch: string, change: string) => string[]} */
function merge(trees, scratch, change) {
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

/** @param {Tree} tree */
const settingsOf = (tree) =>
  /** @type {string[]} */ (textOf(tree, ".env.example").match(/(?<=^(# )?)[A-Z][A-Z\d_]+(?==)/gm) ?? []);

/** The items of the changelog. @param {Tree} tree */
const notesOf = (tree) =>
  [...textOf(tree, "CHANGELOG.md").matchAll(/^- .*(\n {2}.*)*/gm)].map(([item]) =>
    item.replace(/ <!--.*-->/g, "").replaceAll("\n", "\n  "),
  );

/** What `of` finds in upstream's tree now, and did not before. @type {(trees: Trees, of: (tree: Tree) => string[]) => string[]} */
const added = ({ base, theirs }, of) => of(theirs).filter((item) => !of(base).includes(item));

/**
 * Takes out the migrations of removed features that the project does not have: their tables are closed here, so they
 * have nothing to work on. Returns the new ones among them.
 * @type {(trees: Trees, owned: { file: string, feature: string }[]) => string[]}
 */
function skipMigrations({ base, ours, theirs }, owned) {
  const unwanted = owned.filter(({ file }) => !migrationsIn(ours).some((own) => isMigration(own, file)));
  const isNew = unwanted.filter(({ file }) => theirs.has(migrationPath(file)) && !base.has(migrationPath(file)));
  for (const tree of [base, theirs]) for (const { file } of unwanted) tree.delete(migrationPath(file));
  return isNew.map(({ file, feature }) => `${migrationPath(file)} (${feature})`);
}

/** Whether the project has written, edited or deleted a migration. @param {Trees} trees */
const hasOwnSql = ({ base, ours }) =>
  [...migrationsIn(base), ...migrationsIn(ours)]
    .map(migrationPath)
    .some((path) => textOf(base, path) !== textOf(ours, path));

/** @type {(clone: string, scratch: string) => Promise<void>} */
async function upgradeFrom(clone, scratch) {
  const { name, palisade: { commit = undefined, without = [] } = {} } = JSON.parse(
    readFileSync("package.json", "utf8"),
  );
  if (readComparison()) throw new Error(`The last upgrade is not finished. Run \`${CONTINUE}\` first.`);
  const [from, newest] = [startingCommit(clone, commit), git(["rev-parse", "HEAD"], { cwd: clone }).trim()];
  if (from === newest) return console.log("This project is up to date.");
  if (git(["merge-base", from, newest], { cwd: clone }).trim() !== from)
    throw new Error(`The source's newest commit does not follow ${from}, so nothing was merged.`);

  console.log(`Merging ${from.slice(0, 7)}..${newest.slice(0, 7)}…`);
  const upstream = readTree(clone);
  const ofRemoved = featuresIn(upstream)
    .filter((feature) => without.includes(feature))
    .flatMap((feature) => manifestOf(upstream, feature).migrations.map((file) => ({ file, feature })));
  const trees = {
    base: await pristine(clone, from, scratch, { name, without }),
    ours: readTree(),
    theirs: await pristine(clone, newest, scratch, { name, without }),
  };
  const skipped = skipMigrations(trees, ofRemoved);
  const [migrations, settings, notes] = [added(trees, migrationsIn), added(trees, settingsOf), added(trees, notesOf)];
  const kept = setAsideOwned(trees, newest);
  const base = commitOf(trees.base, scratch, "Before");
  const theirs = commitOf(trees.theirs, scratch, `Upgrade to Palisade ${newest}`, base);
  const deleted = merge(trees, scratch, theirs);
  if (migrations.length && hasOwnSql(trees))
    askForComparison({ base, ours: git(["rev-parse", "HEAD"]).trim(), theirs });

  finish(() => {
    const present = readdirSync("supabase/migrations");
    report(
      "New migrations, for `npm run db:migrate` once the upgrade is committed:",
      present.filter((file) => migrations.some((name) => isMigration(file, name))).map(migrationPath),
    );
    report("Skipped, because you removed their feature:", skipped);
    report("New settings, which .env.example explains:", settings);
    report("New in Palisade's CHANGELOG.md:", notes);
    report("Yours, so upstream's changes to them were left out:", kept);
    report("Deleted by you, and still so:", deleted);
  });
}

/** Upgrades the project in this folder to the HEAD of `clone`. Older projects call this and do not wait, so it reports its own failure. @type {(clone: string, scratch: string) => Promise<void>} */
export const upgrade = (clone, scratch) => main(() => upgradeFrom(clone, scratch));
