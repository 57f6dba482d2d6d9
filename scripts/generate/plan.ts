import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { TYPES_FILE } from "../db/types";
import { newMigrationPath } from "../project/tree.mjs";
import { fill } from "./blanks";
import type { Resource } from "./resource";

const LIST_FILE = "lib/features.ts";

const read = (path: string) => readFileSync(path, "utf8");

/** Every file to write, with its text. It throws on a clash, before anything is touched. */
export function planFiles(resource: Resource) {
  const { many, isPersonal } = resource;
  const taken = new RegExp(`^ {6}${many.snake}: \\{|"${many.snake}:`, "m");
  if (taken.test(read(TYPES_FILE)))
    throw new Error(`"${many.snake}" is already used, by a table or a permission. Choose another name.`);

  const [lib, pages, api] = [
    `lib/${many.kebab}`,
    `app/(app)/${isPersonal ? "account" : "w/[workspace]"}/${many.kebab}`,
    `app/api/v1/${many.kebab}`,
  ];
  const templates = {
    [newMigrationPath(many.snake)]: "migration",
    [`${lib}/feature.ts`]: "feature",
    [`supabase/tests/features/${many.kebab}.ts`]: "sample",
    [`${lib}/schema.ts`]: "schema",
    [`${lib}/queries.ts`]: "queries",
    [`${lib}/queries.test.ts`]: "queries-test",
    [`${lib}/actions.ts`]: "actions",
    [`components/${many.kebab}/${resource.one.kebab}-form.tsx`]: "form",
    [`${pages}/page.tsx`]: "list-page",
    [`${pages}/new/page.tsx`]: "new-page",
    [`${pages}/[id]/page.tsx`]: "edit-page",
    [`e2e/${many.kebab}.spec.ts`]: "spec",
    // A key belongs to a workspace, so it must never reach someone's personal rows.
    ...(!isPersonal && {
      [`${lib}/api.ts`]: "api",
      [`${api}/route.ts`]: "list-route",
      [`${api}/[id]/route.ts`]: "item-route",
    }),
  };
  const existing = [lib, pages, ...Object.keys(templates)].find((path) => existsSync(path));
  if (existing) throw new Error(`${existing} already exists. Choose another name.`);

  const list = read(LIST_FILE);
  if (!/\n\] as const/.test(list))
    throw new Error(
      `${LIST_FILE} no longer ends its list with \`] as const\`, which is where the generator adds a line.`,
    );
  const listed = list
    .replace(/\n\nconst LIST/, `\nimport { ${many.camel} } from "./${many.kebab}/feature";$&`)
    .replace(/\n\] as const/, `\n  ${many.camel},$&`);

  return [
    ...Object.entries(templates).map(([path, name]) => ({
      path,
      isNew: true,
      text: fill(read(join(import.meta.dirname, `templates/${name}.txt`)), resource),
    })),
    { path: LIST_FILE, isNew: false, text: listed },
  ];
}
