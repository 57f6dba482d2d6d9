#!/usr/bin/env node
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ROOT, SNAPSHOT, takeSnapshot } from "./snapshot.mjs";

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

const [given, ...extra] = process.argv.slice(2);
if (!given || given.startsWith("-") || extra.length) fail("Usage: create-palisade FOLDER");
const target = resolve(given);
const name = basename(target);
if (!/^[a-z][a-z0-9]*([-_.][a-z0-9]+)*$/.test(name) || name.length > 40)
  fail(`"${name}" cannot be a project's name. Use up to 40 lower-case letters, digits and hyphens.`);
if (existsSync(target) && (!statSync(target).isDirectory() || readdirSync(target).length))
  fail(`${target} already exists and is not empty.`);

/** @type {ReturnType<typeof takeSnapshot>} */
const { commit, files } = existsSync(join(ROOT, "app")) ? takeSnapshot() : JSON.parse(readFileSync(SNAPSHOT, "utf8"));
const title = name.replace(/[-_.]/g, " ").replace(/\b\w/g, (letter) => letter.toUpperCase());

/** @type {(change: (json: Record<string, Record<string, unknown>>) => object) => (text: string) => string} */
const asJson = (change) => (text) => `${JSON.stringify(change(JSON.parse(text)), null, 2)}\n`;

/** @type {Record<string, (text: string) => string>} */
const RENAMES = {
  "package.json": asJson(({ bin, files, ...rest }) => ({
    ...rest,
    name,
    scripts: { ...rest.scripts, prepare: undefined },
    palisade: { commit },
  })),
  "package-lock.json": asJson((lock) => ({
    ...lock,
    name,
    packages: { ...lock.packages, "": { ...Object(lock.packages?.[""]), name, bin: undefined } },
  })),
  "lib/config.ts": (text) => text.replace('name: "Palisade"', `name: "${title}"`),
  "supabase/config.toml": (text) => text.replace('"palisade"', `"${name}"`),
  "README.md": (text) => text.replace("# Palisade", `# ${title}`),
};

for (const { path, mode, base64 } of files) {
  const bytes = Buffer.from(base64, "base64");
  mkdirSync(dirname(join(target, path)), { recursive: true });
  writeFileSync(join(target, path), RENAMES[path]?.(bytes.toString()) ?? bytes, { mode });
}

/** @param {string[]} args */
const git = (...args) => spawnSync("git", args, { cwd: target }).status === 0;
const identity = git("config", "user.email")
  ? []
  : ["-c", "user.name=create-palisade", "-c", "user.email=create-palisade@localhost"];
if (!(
  git("init", "-b", "main") &&
  git("add", "-A") &&
  git(...identity, "commit", "-m", `Start from Palisade ${commit}`)
)) {
  console.warn("The first commit could not be made. Is git installed?");
}
console.log(`Created ${title}.\n\n  cd ${given}\n  npm run dev\n`);
