// What each feature owns, and that a project is sound without them.
import { existsSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { ESLint, Linter } from "eslint";
import ts from "typescript-eslint";
import { withClient } from "@/scripts/db/connect";
import { migrate } from "@/scripts/db/migrate";
import { withScratchDatabase } from "@/scripts/db/scratch";
import { importersOf, stripFeature } from "@/scripts/project/features.mjs";
import { featuresIn, manifestOf } from "@/scripts/project/manifest.mjs";
import { removalMigrations } from "@/scripts/project/remove.mjs";
import { migrationsIn, readTree, textOf } from "@/scripts/project/tree.mjs";
import { check, COMMIT, ownFiles, project, test } from "./projects";
import { sh } from "./released";

const whole = readTree();
const FEATURES = featuresIn(whole);
/** Each alone, each pair, and all together. */
const COMBINATIONS = [
  ...FEATURES.flatMap((name, place) => [[name], ...FEATURES.slice(0, place).map((other) => [other, name])]),
  FEATURES,
];

test("every migration is listed once, by a feature or a part of the core, and all that is listed exists", () => {
  const manifests = FEATURES.map((name) => manifestOf(whole, name));
  const owners = [...manifests, ...Object.values(JSON.parse(textOf(whole, "supabase/parts.json")))];
  expect(owners.flatMap(({ migrations }) => migrations).sort()).toEqual(migrationsIn(whole));
  expect(manifests.flatMap(({ paths }) => paths).filter((path) => !existsSync(path))).toEqual([]);
  expect(existsSync("supabase/schema/other")).toBe(false);
});

test("every function in supabase/schema has a comment that reads without its history", () => {
  const files = [...whole.keys()].filter((path) => /^supabase\/schema\/.*\/functions\//.test(path));
  expect(files.length).toBeGreaterThan(200);
  expect(files.filter((path) => !/^-- (?!As before|The same)/.test(readFileSync(path, "utf8")))).toEqual([]);
});

test("without any one or two features, or all, no import dangles or is unused, and the removal's SQL runs", async () => {
  const { rules } = await new ESLint().calculateConfigForFile("e2e/any.spec.ts");
  const unused = "@typescript-eslint/no-unused-vars";
  const settings = {
    files: ["**/*.{ts,tsx,mjs}"],
    languageOptions: { parser: ts.parser },
    linterOptions: { reportUnusedDisableDirectives: false },
    plugins: { "@typescript-eslint": ts.plugin },
    rules: { [unused]: rules[unused] },
  };
  await withScratchDatabase(async ({ databaseUrl }) => {
    await migrate(databaseUrl);
    for (const names of COMBINATIONS) {
      const tree = new Map([...whole].filter(([path]) => !path.startsWith("tests/fork/")));
      const gone = names.flatMap((name) => stripFeature(tree, name));
      const problems = [...tree.keys()]
        .filter((path) => /\.(tsx?|mjs)$/.test(path) && tree.get(path) !== whole.get(path))
        .flatMap((path) =>
          new Linter().verify(textOf(tree, path), settings, path).map(({ message }) => `${path}: ${message}`),
        );
      expect([...importersOf(tree, gone), ...problems], names.join()).toEqual([]);
      for (const dropData of [false, true]) {
        const texts = removalMigrations(whole, names, dropData).map(({ text }) => text);
        await withClient(databaseUrl, (sql) => sql.query(`begin; ${texts.join("\n")}\n; rollback`));
      }
    }
  });
});

// The type checker takes most of a minute, so two projects share the features between them.
for (const names of [0, 1].map((half) => FEATURES.filter((_name, place) => place % 2 === half)))
  test(`a project without ${names.join(", ")} passes its checks`, async ({ scratch, upstream }) => {
    const cwd = await project(scratch, upstream);
    await sh(cwd, `npm run remove -- ${names.join(" ")} --drop-data && ${COMMIT}`);
    await sh(
      cwd,
      `${check(await ownFiles(cwd))} && npx vitest run supabase/tests/catalog supabase/tests/anon tests/docs`,
    );
    expect(names.filter((name) => existsSync(`${cwd}/supabase/schema/features/${name}`))).toEqual([]);
  });
