#!/usr/bin/env node
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { loadSnapshot } from "./snapshot.mjs";
import { asProject } from "./starter.mjs";

const USAGE =
  "Usage: create-palisade FOLDER [--without FEATURE,FEATURE]\n       create-palisade --upgrade SOURCE   (inside a project)";

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @type {(files: import("./snapshot.mjs").File[], dir: string) => void} */
function write(files, dir) {
  for (const { path, mode, base64 } of files) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), Buffer.from(base64, "base64"), { mode });
  }
}

/** Runs the command that a project from before `npm run upgrade` lacks. @param {string} source */
function upgrade(source) {
  const dir = mkdtempSync(join(tmpdir(), "create-palisade-"));
  write(
    loadSnapshot().files.filter(({ path }) => path.startsWith("scripts/project/")),
    dir,
  );
  const { status } = spawnSync(process.execPath, [join(dir, "scripts/project/upgrade-command.mjs"), source], {
    stdio: "inherit",
  });
  rmSync(dir, { recursive: true });
  process.exitCode = status ?? 1;
}

/** @param {string[]} args */
const git = (...args) => spawnSync("git", args).status === 0;

/** @type {(given: string, without: string[]) => Promise<void>} */
async function create(given, without) {
  const [target, name] = [resolve(given), basename(resolve(given))];
  if (!/^[a-z][a-z0-9]*([-_.][a-z0-9]+)*$/.test(name) || name.length > 40)
    fail(`"${name}" cannot be a project's name. Use up to 40 lower-case letters, digits and hyphens.`);
  if (existsSync(target) && (!statSync(target).isDirectory() || readdirSync(target).length))
    fail(`${target} already exists and is not empty.`);
  const snapshot = loadSnapshot();
  const features = snapshot.files.flatMap(({ path }) => /^lib\/([^/]+)\/feature\.ts$/.exec(path)?.[1] ?? []);
  const unknown = without.find((feature) => !features.includes(feature));
  if (unknown) fail(`There is no feature "${unknown}". Palisade has: ${features.join(", ")}.`);

  const { title, files } = asProject(snapshot, name);
  console.log(`Writing ${files.length} files to ${target}…`);
  write(files, target);
  process.chdir(target);
  const hasGit = git("init", "-b", "main") && git("add", "-A");

  if (without.length) {
    if (!hasGit) fail("Taking out a feature needs git, which could not be run.");
    console.log(`Taking out ${without.join(" and ")}…`);
    const { removeFeatures } = await import(pathToFileURL(resolve("scripts/project/remove.mjs")).href);
    // A new project has no rows to keep.
    if (!removeFeatures(without, { dropData: true, quiet: true })) process.exitCode = 1;
  }

  console.log("Making the first commit…");
  const identity = git("config", "user.email")
    ? []
    : ["-c", "user.name=create-palisade", "-c", "user.email=create-palisade@localhost"];
  if (!(hasGit && git(...identity, "commit", "-m", `Start from Palisade ${snapshot.commit}`)))
    console.warn("The first commit could not be made. Is git installed?");
  console.log(`\nCreated ${title}. Its name, colour and logo are in lib/brand.ts.\n\n  cd ${given}\n  npm run dev\n`);
}

function readArguments() {
  try {
    const options = /** @type {const} */ ({
      without: { type: "string", multiple: true },
      upgrade: { type: "string" },
      help: { type: "boolean" },
    });
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    fail(`${/** @type {Error} */ (error).message.split(". ")[0]}.\n${USAGE}`);
  }
}

const { values, positionals } = readArguments();
const without = [
  ...new Set(
    values.without
      ?.flatMap((list) => list.split(","))
      .map((name) => name.trim())
      .filter(Boolean),
  ),
];
if (values.help) console.log(USAGE);
else if (values.upgrade && !positionals.length && !without.length) upgrade(values.upgrade);
else if (positionals[0] && positionals.length === 1 && !values.upgrade) await create(positionals[0], without);
else fail(USAGE);
