// Git calls it a conflict when two changes merely touch. In a list, where the fork adds entries, both can stand.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { textOf } from "./tree.mjs";

const LISTS = [
  ".env.example",
  ".gitignore",
  "components/shell/navigation.ts",
  "lib/api/operations.ts",
  "lib/auth/events.ts",
  "lib/config.ts",
  "lib/env-schema.ts",
  "lib/features.ts",
  "lib/outside.ts",
  "lib/server/worker.ts",
  "lib/webhooks/schema.ts",
  "supabase/grants.ts",
  "supabase/tests/functions.test.ts",
  "supabase/tests/samples.ts",
];

const CONFLICT = /^<{7} .*\n([^]*?)^\|{7} .*\n([^]*?)^={7}\n([^]*?)^>{7} .*\n/gm;

/** If `added` is `base` with whole lines put before or after it, puts those around `changed`. @type {(base: string, added: string, changed: string) => string | undefined} */
function around(base, added, changed) {
  const at = `\n${added}`.indexOf(`\n${base}`);
  return at < 0 ? undefined : added.slice(0, at) + changed + added.slice(at + base.length);
}

/** The merged text of a list in which one side only added lines at each place, or else nothing. @type {(trees: import("./owned.mjs").Trees, path: string, scratch: string) => string | undefined} */
export function mergeList(trees, path, scratch) {
  const sides = /** @type {const} */ (["ours", "base", "theirs"]);
  if (!LISTS.includes(path) || !sides.every((side) => trees[side].has(path))) return undefined;
  for (const side of sides) writeFileSync(join(scratch, side), textOf(trees[side], path));
  const { stdout } = spawnSync("git", ["merge-file", "--diff3", "-p", ...sides], { cwd: scratch, encoding: "utf8" });
  const merged = stdout.replace(
    CONFLICT,
    (whole, ours, base, theirs) => around(base, ours, theirs) ?? around(base, theirs, ours) ?? whole,
  );
  return merged && !/^<{7} /m.test(merged) ? merged : undefined;
}
