// npm leaves the lock file and some dot files out of a package. So the package carries the project as one file instead.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{ path: string, mode: number, base64: string }} File */

const SNAPSHOT = fileURLToPath(new URL("snapshot.json", import.meta.url));
const ROOT = fileURLToPath(new URL("../..", import.meta.url));

// Git fills this in when it makes an archive, which is how npm fetches from GitHub.
const ARCHIVED_COMMIT = "$Format:%H$";

/** @param {string[]} args */
const git = (...args) => spawnSync("git", args, { cwd: ROOT, encoding: "utf8" }).stdout.trim();

// An archive has no git to ask what is tracked, and secrets may have been saved in it since. So only the project's own
// kinds of file, in its own places, are taken from one.
const TOP =
  /^(app|bench|components|docs|e2e|lib|locales|scripts|supabase|tests|\.ci|\.github|Dockerfile|LICENSE|(README|AGENTS|CHANGELOG|SECURITY)\.md|(package|package-lock|tsconfig|components)\.json|\w+\.config\.(ts|mjs)|(instrumentation(-client)?|middleware)\.ts|\.(dockerignore|env\.example|gitignore|npmrc|prettierignore|secretlintrc\.json))$/;
const BELOW =
  /^[^.].*\.(tsx?|mjs|css|sql|md|txt|yml|toml|png|csv|po)$|^(run|(common-long|manifest|package|parts|tsconfig)\.json)$/;

/** @type {(dir: string) => string[]} */
const walk = (dir) =>
  readdirSync(join(ROOT, dir), { withFileTypes: true })
    .filter((entry) =>
      !dir
        ? TOP.test(entry.name)
        : entry.isDirectory()
          ? !/^(node_modules|\.(?!well-known))/.test(entry.name)
          : BELOW.test(entry.name),
    )
    .flatMap((entry) => (entry.isDirectory() ? walk(`${dir}${entry.name}/`) : dir + entry.name));

function takeSnapshot() {
  const isClone = existsSync(join(ROOT, ".git"));
  const paths = (isClone ? git("ls-files", "-z").split("\0") : walk("")).filter(
    (path) => path && existsSync(join(ROOT, path)),
  );
  return {
    commit: isClone ? git("rev-parse", "HEAD") : (/^\w+$/.exec(ARCHIVED_COMMIT)?.[0] ?? "unknown"),
    files: paths
      .filter((path) => !/^(scripts\/create\/(?!starter\/)|\.gitattributes$)/.test(path))
      .map((path) => ({
        path,
        mode: statSync(join(ROOT, path)).mode & 0o777,
        base64: readFileSync(join(ROOT, path), "base64"),
      })),
  };
}

/** From the checkout that this file is in, or else from the package. @returns {{ commit: string, files: File[] }} */
export const loadSnapshot = () =>
  existsSync(join(ROOT, "supabase/grants.ts")) &&
  fileURLToPath(import.meta.url) === join(ROOT, "scripts/create/snapshot.mjs")
    ? takeSnapshot()
    : JSON.parse(readFileSync(SNAPSHOT, "utf8"));

if (process.argv[2] === "--write") writeFileSync(SNAPSHOT, JSON.stringify(takeSnapshot()));
