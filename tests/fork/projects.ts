import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { bareEnv, run, shareModules } from "@/tests/support/commands";
import { sh } from "./released";

export const COMMIT =
  "git add -A && git -c user.name=Test -c user.email=test@example.test commit -q --allow-empty -m Change";

/** A clone of Palisade whose newest commit is this working tree. */
export async function cloneUpstream(scratch) {
  const dir = join(scratch, "palisade");
  await sh(
    ".",
    `git clone -q . "${dir}" && git diff HEAD --binary | git -C "${dir}" apply --allow-empty && cd "${dir}" && ${COMMIT}`,
  );
  return dir;
}

export const test = base.extend({
  /** A folder, with a space in its path, that goes when the test ends. */
  scratch: async ({}, use) => {
    const dir = mkdtempSync(join(tmpdir(), "fork "));
    await use(dir);
    rmSync(dir, { recursive: true, force: true });
  },
  upstream: async ({ scratch }, use) => use(await cloneUpstream(scratch)),
});

/** A new project, with our dependencies. */
export async function project(scratch, upstream, name = "my-app") {
  await sh(scratch, `node "${upstream}/scripts/create/create.mjs" ${name}`);
  await shareModules(join(scratch, name));
  return join(scratch, name);
}

/** Runs a shell line that must fail, and gives its output. */
export async function refused(cwd, line) {
  const { code, output } = await run("bash", ["-c", line], { cwd, env: bareEnv });
  expect(code, `${line}\n${output.slice(-3000)}`).toBe(1);
  return output;
}

export const read = (cwd, path) => readFileSync(join(cwd, path), "utf8");

export const addMigration = (cwd, file, text) => writeFileSync(join(cwd, "supabase/migrations", file), `${text}\n`);

/** Replaces text that must be there. */
export function change(cwd, path, from, to) {
  expect(read(cwd, path), path).toMatch(from);
  writeFileSync(join(cwd, path), read(cwd, path).replace(from, to));
}

/** Later than any migration's in a project, and than any that Palisade will have. */
const nextVersion = (cwd) =>
  Math.max(29980201000000, ...readdirSync(join(cwd, "supabase/migrations")).map((file) => parseInt(file))) + 1;

/** Follows a page of the docs: runs each block that is marked `run`, and adds each that says `add=` where it says. */
export async function follow(cwd, page, runs = (line) => sh(cwd, line)) {
  const blocks = [...read(cwd, page).matchAll(/^```\w+ (?:run|add=(\S+)(?: after=(\S+))?)\n([^]*?)^```/gm)];
  expect(blocks.length).toBeGreaterThan(0);
  for (const [, target, after, text] of blocks) {
    const path = target === "migration" ? `supabase/migrations/${nextVersion(cwd)}_invoices_recipe.sql` : target;
    if (!path) for (const line of text.trim().split("\n")) await runs(line);
    else if (after) change(cwd, path, new RegExp(`^.*${after}.*\\n`, "m"), (line) => line + text);
    else {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text, { flag: "wx" });
    }
  }
}

/** What a project has added or changed since it was created, quoted for a shell. Palisade's own check has read its other files. */
export async function ownFiles(cwd) {
  const names = await sh(
    cwd,
    "git add -A && git diff --cached --name-only --diff-filter=d $(git rev-list HEAD | tail -1)",
  );
  return names.replace(/(.+)\n/g, '"$1" ');
}

export const format = (files) => `npx prettier --write --ignore-unknown ${files}`;

/** `npm run check`, with all but the type checker on these files alone. */
export const check = (files) =>
  [
    `npx eslint --max-warnings 0 --no-warn-ignored ${files}`,
    `npx prettier --check --ignore-unknown ${files}`,
    "npx tsc",
    `npx secretlint --no-glob ${files}`,
  ].join(" && ");

/** A project's unit tests that are about its own tables, or that a table can fail. `names` are its folders in lib. */
export function unitTests(names, ...others) {
  const tables = names.map((name) => name.replaceAll("-", "_").replace(/s$/, "")).join("|");
  return [
    `npx vitest run ${names.map((name) => `lib/${name}/`).join(" ")} tests/catalog tests/schema tests/docs ${others.join(" ")}`,
    // The core's own tables are tried in Palisade, but for those that a resource's rows reach into.
    `npx vitest run isolation -t '^(${tables}|files|usage|audit_events)|reads no more|declar'`,
  ].join(" && ");
}

// A database may have run a migration. The core's counter keeps a case for the table `posts`, from a released one.
const HISTORY =
  "':!supabase/migrations' ':!supabase/schema/*/private.count_rows.sql' ':!supabase/schema/*/retired.*' ':!package*.json'";

/** The lines of a project that match, but for those that have to stay. */
export const mentions = (cwd, pattern) =>
  sh(cwd, `git grep -nIP '${pattern}' -- . ${HISTORY} || true`).then((text) => text.split("\n").filter(Boolean));
