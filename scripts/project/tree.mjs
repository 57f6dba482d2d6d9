// What creating, removing and upgrading share. They run before anything is installed, so they use Node and git alone.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A project's files, by their path. @typedef {Map<string, { bytes: Buffer, mode: number }>} Tree */

/** Runs git, and returns what it printed. @param {string[]} args @param {import("node:child_process").SpawnSyncOptions} [options] */
export function git(args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync("git", args, {
    maxBuffer: 2 ** 28,
    ...options,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(error ? "This needs git, which could not be run." : stderr.trim() || stdout.trim());
  return stdout;
}

/** Runs npm in plain sight. @param {string} line */
export const npm = (line) => spawnSync(`npm ${line}`, { shell: true, stdio: "inherit" }).status === 0;

export function requireCleanTree() {
  if (!existsSync("package.json") || !existsSync("supabase/migrations"))
    throw new Error("Run this in the project's own folder.");
  const changes = git(["status", "--short", "."]);
  if (changes) throw new Error(`Commit or stash these changes first, so that git can undo this:\n${changes.trimEnd()}`);
}

/** @type {(dir: string, paths: string[]) => Tree} */
const readFiles = (dir, paths) =>
  new Map(
    paths
      .filter((path) => path && statSync(join(dir, path), { throwIfNoEntry: false })?.isFile())
      .map((path) => [path, { bytes: readFileSync(join(dir, path)), mode: statSync(join(dir, path)).mode & 0o777 }]),
  );

/** The files that git tracks in a folder. */
export const readTree = (dir = ".") => readFiles(dir, git(["ls-files", "-z"], { cwd: dir }).split("\0"));

/** The folders in which features keep their files, as they are on the disk. This needs no git, and no commit. */
export const readProject = () =>
  readFiles(
    ".",
    ["app", "components", "docs", "e2e", "lib", "supabase"]
      .filter((folder) => existsSync(folder))
      .flatMap((folder) =>
        readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => `${folder}/${path}`),
      ),
  );

/** Whether a path is that file, or is in that folder. @type {(path: string, place: string) => boolean} */
export const isWithin = (path, place) => `${path}/`.startsWith(`${place}/`);

/** The names of a tree's migrations, in the order in which a new database runs them. @param {Tree} tree */
export const migrationsIn = (tree) =>
  [...tree.keys()].flatMap((path) => /^supabase\/migrations\/(\d+_[^/]+\.sql)$/.exec(path)?.[1] ?? []).sort();

/** @param {string} file */
export const migrationPath = (file) => `supabase/migrations/${file}`;

/** An upgrade may put a later timestamp in front of a migration's name. @type {(file: string, name: string) => boolean} */
export const isMigration = (file, name) => file === name || file.replace(/^\d+_/, "") === name;

/** @param {Tree} tree @param {string} dir */
export function writeTree(tree, dir) {
  for (const [path, { bytes, mode }] of tree) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), bytes, { mode });
  }
}

/** A file's text, or "" if there is no such file. @param {Tree} tree @param {string} path */
export const textOf = (tree, path) => tree.get(path)?.bytes.toString() ?? "";

/** @param {Tree} tree @param {string} path @param {(text: string) => string} change */
export function edit(tree, path, change) {
  const file = tree.get(path);
  const text = file && change(textOf(tree, path));
  if (text !== undefined && text !== textOf(tree, path))
    tree.set(path, { mode: file?.mode ?? 0o644, bytes: Buffer.from(text) });
}

/** @param {unknown} value */
export const jsonText = (value) => `${JSON.stringify(value, null, 2)}\n`;

/** A name that sorts after every migration there is, even if this machine's clock does not. @param {string} name */
export function newMigrationPath(name) {
  const now = Number(new Date().toISOString().replace(/\D/g, "").slice(0, 14));
  const versions = readdirSync("supabase/migrations").map((file) => parseInt(file) + 1 || 0);
  return migrationPath(`${Math.max(now, ...versions)}_${name}.sql`);
}

/** Brings the lock file and node_modules up to date. */
export function install() {
  console.log("Installing dependencies…");
  return npm("install --include=dev --no-audit --prefer-offline --loglevel=error");
}

export function writeTypes() {
  console.log("Writing the database's types and schema…");
  return npm("run -s db:types");
}

/** Formats files, and leaves alone any that cannot be read. @param {string[]} paths */
export const format = (paths) =>
  spawnSync(process.execPath, ["node_modules/prettier/bin/prettier.cjs", "--write", "--ignore-unknown", ...paths]);

/** These describe the routes of the last build, some of which may have gone. */
export function forgetBuiltRoutes() {
  for (const folder of [".next/types", ".next/dev/types"]) rmSync(folder, { recursive: true, force: true });
}

/** Runs a command, and reports a failure as one plain message. @param {() => unknown} run */
export async function main(run) {
  try {
    await run();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}
