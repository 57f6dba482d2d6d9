import { expect, test } from "vitest";
import { stripFeature } from "./features.mjs";
import { generatedPaths } from "./generated.mjs";
import { featuresIn, manifestOf } from "./manifest.mjs";

const treeOf = (files) =>
  new Map(
    Object.entries({ "package.json": '{ "scripts": {} }', ...files }).map(([path, text]) => [
      path,
      { bytes: Buffer.from(text), mode: 0o644 },
    ]),
  );

/** A resource from before manifests, among files of the same name that are not its own. */
function older(name) {
  const own = generatedPaths(name, false).map((path) => (path.endsWith(".ts") ? path : `${path}/feature.ts`));
  const others = [
    `docs/${name}.md`,
    `e2e/support/${name}.ts`,
    `e2e/x/${name}.spec.ts`,
    `app/api/w/[workspace]/${name}/route.ts`,
  ];
  const tree = treeOf({
    ...Object.fromEntries([...own, ...others].map((path) => [path, ""])),
    [`supabase/migrations/1_${name}.sql`]: "alter policy x on public.users using (true);",
    [`supabase/migrations/2_${name}.sql`]: `create table public.${name} (`,
    [`supabase/migrations/3_${name}_due.sql`]: `alter table public.${name}\n  add due date;`,
    [`supabase/migrations/4_${name}_core.sql`]: "alter table public.users\n  add x int;",
  });
  return { own, tree };
}

test.each(["recipes", "images", "devices", "policies"])(
  "removing %s takes what its generator wrote, and no more",
  (name) => {
    const { own, tree } = older(name);
    expect(manifestOf(tree, name).migrations).toEqual([`2_${name}.sql`, `3_${name}_due.sql`]);
    expect(stripFeature(tree, name)).toEqual(own);
  },
);

test("a manifest decides alone, and an older removal.json adds to it", () => {
  const { tree } = older("recipes");
  for (const [file, text] of [
    ["manifest", '{ "paths": ["docs/"] }'],
    ["removal", '{ "paths": ["e2e/x"], "tables": ["a.b"] }'],
  ])
    tree.set(`lib/recipes/${file}.json`, { bytes: Buffer.from(text) });
  expect(manifestOf(tree, "recipes")).toEqual({
    paths: ["docs", "e2e/x", "lib/recipes"],
    migrations: [],
    tables: ["a.b"],
  });
});

test("a folder of the core is no feature, though a migration and a table have its name", () => {
  expect(
    featuresIn(
      treeOf({ "lib/files/queries.ts": "", "supabase/migrations/1_files.sql": "create table public.files (" }),
    ),
  ).toEqual([]);
});

test.each([
  ["{", "cannot be read"],
  ['{ "path": [] }', '"path" is not one of'],
  ['{ "paths": "lib" }', '"paths" must be a list'],
  ['{ "paths": [""] }', '"paths" must be a list'],
])("the manifest %s is refused by name", (text, reason) => {
  const read = () => manifestOf(treeOf({ "lib/a/manifest.json": text }), "a");
  expect(read).toThrow(reason);
  expect(read).toThrow("lib/a/manifest.json");
});
