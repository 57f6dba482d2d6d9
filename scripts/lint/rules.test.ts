import { readdirSync } from "node:fs";
import { Linter } from "eslint";
import ts from "typescript-eslint";
import { expect, test } from "vitest";
import { featuresIn, manifestOf } from "../project/manifest.mjs";
import { readProject } from "../project/tree.mjs";
import project from "./rules.mjs";

const rules = Object.fromEntries(Object.keys(project.rules).map((name) => [`project/${name}`, "error"]));
const settings = { files: ["**/*.{ts,tsx}"], languageOptions: { parser: ts.parser }, plugins: { project }, rules };

test.each([
  ["lib/things/x.ts", 'import "../db/service"', "service role"],
  ["lib/things/x.ts", 'import "@/components/ui/form"', "one way"],
  ["lib/db/x.ts", 'import "../things/queries"', "one way"],
  ["lib/guard/x.ts", 'import "../auth/session"', "one way"],
  ["lib/auth/x.ts", 'import "../features"', "sits above the core"],
  ["lib/files/x.ts", 'import "../api/operations"', "sits above the core"],
  ["components/x.ts", 'import "next-auth"', "inside lib/auth"],
  ["lib/things/actions.ts", '"use server"; export async function open() {}', "action()"],
  ["components/x.ts", 'async function inline() { "use server"; }', "action()"],
  ["app/api/x/route.ts", "export const GET = async () => new Response()", "route()"],
  ["app/(app)/x/page.tsx", "export default function Page() { return null }", "require"],
  ["components/x.tsx", "<p dangerouslySetInnerHTML={x} />", "SafeHtml"],
  ["lib/things/x.ts", "const scope = {} as Scope", "Only a guard"],
])("in %s the linter refuses `%s`", (file, code, reason) => {
  expect(new Linter().verify(code, settings, file).map(({ message }) => message)).toEqual([
    expect.stringContaining(reason),
  ]);
});

test("the core imports none of the features that this product has", () => {
  const features = readdirSync("lib", { recursive: true }).flatMap(
    (file) => /^([^/]+)\/feature\.ts$/.exec(file)?.[1] ?? [],
  );
  for (const name of features) {
    const refusals = (file) =>
      new Linter().verify(`import "@/lib/${name}/feature"`, settings, file).map(({ message }) => message);
    for (const file of ["lib/api/operations.ts", "lib/server/worker.ts", "lib/config.ts", "components/shell/x.ts"])
      expect(refusals(file), file).toEqual([expect.stringContaining("names no feature")]);
    expect(refusals("lib/features.ts")).toEqual([]);
  }
});

test("the core imports nothing that a feature's manifest lists, whatever that folder is called", () => {
  const tree = readProject();
  const places = featuresIn(tree)
    .filter((name) => tree.has(`lib/${name}/feature.ts`))
    .flatMap((name) => manifestOf(tree, name).paths.filter((path) => /^(lib|components)\/[^.]+$/.test(path)));
  for (const place of places)
    expect(new Linter().verify(`import "@/${place}/x"`, settings, "components/shell/x.ts"), place).toMatchObject([
      { message: expect.stringContaining("names no feature") },
    ]);
});
