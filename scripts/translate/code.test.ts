import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { messagesIn } from "./code";

const termsIn = (path, text) => messagesIn(path, text).map(({ context, english }) => `${context} ${english}`);

test("a generated schema's labels and its enums' values are found", () => {
  const imports = readFileSync("scripts/generate/templates/schema.txt", "utf8")
    .match(/^import .*/gm)
    .join("\n");
  const schema = `${imports}
    export const SIZE_OPTIONS = ["small", "very_large"] as const;
    export const dogSchema = z.object({ name: field.line("Name", 200), size: field.choice("Size", SIZE_OPTIONS) });`;
  expect(termsIn("lib/dogs/schema.ts", schema)).toEqual(["term Name", "term Size", "term Small", "term Very large"]);
});

test("the names of a feature's children are found", () => {
  const feature = 'export const dogs = { parents: { dog_comments: { table: "dogs", by: "dog_id" } } };';
  expect(termsIn("lib/dogs/feature.ts", feature)).toEqual(["term Dog comments"]);
});
