// What an upgrade does not merge, because it is the fork's own or is derived.
// Each rule works by changing `base` and `theirs`, so that git sees a change on one side only.
import { isDeepStrictEqual } from "node:util";
import { featuresIn, manifestOf, manifestPath } from "./manifest.mjs";
import { edit, isWithin, jsonText, textOf } from "./tree.mjs";

/** @typedef {Record<"base" | "ours" | "theirs", import("./tree.mjs").Tree>} Trees */

const BRAND = "lib/brand.ts";

/** These follow upstream only until the fork changes them. */
const OWNED = [
  "README.md",
  "CHANGELOG.md",
  "LICENSE",
  "SECURITY.md",
  "package-lock.json",
  "app/icon.svg",
  "app/(marketing)/page.tsx",
  "app/(marketing)/terms/page.tsx",
  "app/(marketing)/privacy/page.tsx",
  "components/shell/logo.tsx",
];

/** @type {(trees: Trees, path: string) => void} */
function keepOurs({ base, theirs }, path) {
  const file = base.get(path);
  if (file) theirs.set(path, file);
  else theirs.delete(path);
}

/** Lets upstream's version of a passage win. Returns the fork's, if it had changed it. @type {(trees: Trees, path: string, passage: RegExp) => RegExpExecArray | null} */
function yieldPassage({ base, ours }, path, passage) {
  const [was, is] = [passage.exec(textOf(base, path)), passage.exec(textOf(ours, path))];
  if (is) edit(base, path, (text) => text.replace(passage, () => is[0]));
  return was?.[0] === is?.[0] ? null : is;
}

/** A project from before the brand file has these values in other places. They move into it. @param {Trees} trees */
function gatherBrand(trees) {
  /** @type {(key: string) => RegExp} */
  const setting = (key) => new RegExp(`\\b${key}:\\s*("(?:[^"\\\\]|\\\\.)*"|'(?:[^'\\\\]|\\\\.)*')`);
  edit(trees.theirs, BRAND, (text) => text.replace(/languages: \[.*\]/, 'languages: ["en"]'));
  for (const key of ["name", "tagline", "keyPrefix"]) {
    const changed = yieldPassage(trees, "lib/config.ts", setting(key));
    // Palisade's own tagline is not worth keeping.
    const own = key === "tagline" ? changed : setting(key).exec(textOf(trees.ours, "lib/config.ts"));
    if (own) edit(trees.theirs, BRAND, (text) => text.replace(setting(key), () => own[0]));
  }
  const [, light, dark] = yieldPassage(trees, "app/globals.css", /--color-accent: light-dark\((#\w+), (#\w+)\)/) ?? [];
  if (!light) return;
  edit(trees.theirs, BRAND, (text) => text.replace(/accent: \{.*\}/, `accent: { light: "${light}", dark: "${dark}" }`));
  yieldPassage(trees, "app/globals.css", /--color-accent-soft: .*/);
  yieldPassage(trees, "lib/mail/render.ts", /background:#\w+;color:#fff;text-decoration/);
  yieldPassage(trees, "lib/mail/render.ts", /margin:0;color:#\w+/);
}

/** @type {(value: unknown) => value is Record<string, unknown>} */
const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * Merges key by key, and lists item by item if they `areSets`. Throws where both sides gave one key different values.
 * @type {(base: unknown, ours: unknown, theirs: unknown, areSets: boolean) => unknown}
 */
function mergeJson(base, ours, theirs, areSets) {
  if (isDeepStrictEqual(base, theirs) || isDeepStrictEqual(ours, theirs)) return ours;
  if (isDeepStrictEqual(base, ours)) return theirs;
  if (areSets && Array.isArray(ours) && Array.isArray(theirs)) {
    const was = Array.isArray(base) ? base : [];
    const stays = (/** @type {unknown} */ item) =>
      !was.includes(item) || (ours.includes(item) && theirs.includes(item));
    return [...new Set([...theirs, ...ours])].filter(stays);
  }
  if (!isRecord(ours) || !isRecord(theirs)) throw new RangeError("Both changed it.");
  const keys = Object.keys({ ...ours, ...theirs });
  return Object.fromEntries(
    keys.map((key) => [key, mergeJson(isRecord(base) ? base[key] : undefined, ours[key], theirs[key], areSets)]),
  );
}

/** Settles a JSON file that all three have, unless there is a real conflict, which git will then mark. @type {(trees: Trees, path: string, areSets: boolean) => void} */
function mergeJsonFile({ base, ours, theirs }, path, areSets) {
  try {
    const [was, is, next] = [base, ours, theirs].map((tree) => JSON.parse(textOf(tree, path)));
    const merged = mergeJson(was, is, next, areSets);
    edit(base, path, () => textOf(ours, path));
    edit(theirs, path, () => (isDeepStrictEqual(merged, is) ? textOf(ours, path) : jsonText(merged)));
  } catch {
    // Left to git.
  }
}

/** @type {(trees: Trees, commit: string) => void} */
function mergePackage(trees, commit) {
  const { palisade } = JSON.parse(textOf(trees.ours, "package.json"));
  edit(trees.base, "package.json", (text) => jsonText({ ...JSON.parse(text), palisade }));
  edit(trees.theirs, "package.json", (text) => jsonText({ ...JSON.parse(text), palisade: { ...palisade, commit } }));
  mergeJsonFile(trees, "package.json", false);
}

/** Writes a manifest for each of the project's own features that has none. Only here is it known which files are not Palisade's. @param {Trees} trees */
function addManifests({ base, ours, theirs }) {
  const older = featuresIn(ours).filter((name) => !featuresIn(base).includes(name) && !ours.has(manifestPath(name)));
  for (const name of older) {
    const manifest = manifestOf(ours, name, (path) => !base.has(path));
    theirs.set(manifestPath(name), { mode: 0o644, bytes: Buffer.from(jsonText(manifest)) });
    // The manifest holds all that this said.
    const removal = ours.get(`lib/${name}/removal.json`);
    if (removal) base.set(`lib/${name}/removal.json`, removal);
  }
}

/** Returns the fork's own files that upstream changed too, and that were left alone. @type {(trees: Trees, commit: string) => string[]} */
export function setAsideOwned(trees, commit) {
  const { base, ours, theirs } = trees;
  const kept = OWNED.filter(
    (path) => textOf(ours, path) !== textOf(base, path) && textOf(theirs, path) !== textOf(base, path),
  );
  const schema = [...base.keys(), ...theirs.keys()].filter((path) => isWithin(path, "supabase/schema"));
  for (const path of [...kept, "lib/db/types.ts", ...schema]) keepOurs(trees, path);
  for (const path of ["supabase/parts.json", ...featuresIn(theirs).map(manifestPath)]) mergeJsonFile(trees, path, true);
  addManifests(trees);
  if (ours.has(BRAND)) keepOurs(trees, BRAND);
  else gatherBrand(trees);
  // `npm run db:types` writes this table again.
  yieldPassage(trees, "docs/teams.md", /^\| Role .*\n(\|.*\n)+/m);
  mergePackage(trees, commit);
  return kept.filter((path) => path !== "package-lock.json");
}
