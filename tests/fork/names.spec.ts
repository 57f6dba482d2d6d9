// Here, because a project may have resources of these names.
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { format } from "prettier";
import { fill } from "@/scripts/generate/blanks";
import { parseResource } from "@/scripts/generate/resource";

for (const [name, plural, table] of [
  ["news", undefined, "news"],
  ["equipment", undefined, "equipment"],
  ["case", undefined, "cases"],
  ["cactus", "cactuses", "cactuses"],
  ["argument", "argument", "argument"],
])
  test(`the resource ${name} is the table ${table}, and its code is well formed`, async () => {
    const resource = parseResource(name, ["title:string"], "workspace", { plural, comments: true });
    const written = (file) =>
      format(fill(readFileSync(`scripts/generate/templates/${file}.txt`, "utf8"), resource), { filepath: "x.tsx" });
    await Promise.all(["form", "row-page", "feature"].map(written));
    expect([resource.many.snake, new Set((await written("actions")).match(/export const \w+/g)).size]).toEqual([
      table,
      5,
    ]);
  });

test("a plural that JavaScript reserves is refused, with a way out", () => {
  expect(() => parseResource("argument", ["title:string"], "workspace")).toThrow("Add --plural argument_items");
});
