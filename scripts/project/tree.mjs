// What creating, removing and upgrading share. They run before anything is installed, so they use Node and git alone.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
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

/** The files that git tracks in a folder. @returns {Tree} */
export function readTree(dir = ".") {
  const paths = git(["ls-files", "-z"], { cwd: dir })
    .split("\0")
    .filter((path) => path && statSync(join(dir, path), { throwIfNoEntry: false })?.isFile());
  return new Map(
    paths.map((path) => [path, { bytes: readFileSync(join(dir, path)), mode: statSync(join(dir, path)).mode & 0o777 }]),
  );
}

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
  return `supabase/migrations/${Math.max(now, ...versions)}_${name}.sql`;
}

/** Brings what is derived up to date: the lock file and node_modules, then the types. Says what to run if it cannot. */
export function regenerate() {
  console.log("Installing dependencies…");
  const isDone =
    npm("install --include=dev --no-audit --prefer-offline --loglevel=error") &&
    (console.log("Writing the database's types…"), npm("run -s db:types"));
  if (!isDone) console.error("That did not finish. Mend its cause, then run `npm install` and `npm run db:types`.");
  return isDone;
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
