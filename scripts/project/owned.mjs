// What an upgrade does not merge, because it is the fork's own or is derived.
// Each rule works by changing `base` and `theirs`, so that git sees a change on one side only.
import { isDeepStrictEqual } from "node:util";
import { edit, jsonText, textOf } from "./tree.mjs";

/** @typedef {Record<"base" | "ours" | "theirs", import("./tree.mjs").Tree>} Trees */

const BRAND = "lib/brand.ts";

/** These follow upstream only until the fork changes them. */
const OWNED = [
  "README.md",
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

/** Merges key by key. Throws where both sides gave one key different values. @type {(base: unknown, ours: unknown, theirs: unknown) => unknown} */
function mergeJson(base, ours, theirs) {
  if (isDeepStrictEqual(base, theirs) || isDeepStrictEqual(ours, theirs)) return ours;
  if (isDeepStrictEqual(base, ours)) return theirs;
  if (!isRecord(ours) || !isRecord(theirs)) throw new RangeError("Both changed it.");
  const keys = Object.keys({ ...ours, ...theirs });
  return Object.fromEntries(
    keys.map((key) => [key, mergeJson(isRecord(base) ? base[key] : undefined, ours[key], theirs[key])]),
  );
}

/** @type {(trees: Trees, commit: string) => void} */
function mergePackage({ base, ours, theirs }, commit) {
  const [was, is, next] = [base, ours, theirs].map((tree) => JSON.parse(textOf(tree, "package.json")));
  Object.assign(was, { palisade: is.palisade });
  Object.assign(next, { palisade: { ...is.palisade, commit } });
  try {
    const merged = mergeJson(was, is, next);
    edit(base, "package.json", () => textOf(ours, "package.json"));
    edit(theirs, "package.json", () => jsonText(merged));
  } catch {
    // A real conflict, which git will mark.
    edit(base, "package.json", () => jsonText(was));
    edit(theirs, "package.json", () => jsonText(next));
  }
}

/** Returns the fork's own files that upstream changed too, and that were left alone. @type {(trees: Trees, commit: string) => string[]} */
export function setAsideOwned(trees, commit) {
  const { base, ours, theirs } = trees;
  const kept = OWNED.filter(
    (path) => textOf(ours, path) !== textOf(base, path) && textOf(theirs, path) !== textOf(base, path),
  );
  for (const path of [...kept, "lib/db/types.ts"]) keepOurs(trees, path);
  if (ours.has(BRAND)) keepOurs(trees, BRAND);
  else gatherBrand(trees);
  // `npm run db:types` writes this table again.
  yieldPassage(trees, "docs/teams.md", /^\| Role .*\n(\|.*\n)+/m);
  mergePackage(trees, commit);
  return kept.filter((path) => path !== "package-lock.json");
}
