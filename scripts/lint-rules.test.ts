import { Linter } from "eslint";
import ts from "typescript-eslint";
import { expect, test } from "vitest";
import project from "./lint-rules.mjs";

const rules = Object.fromEntries(Object.keys(project.rules).map((name) => [`project/${name}`, "error"]));
const settings = { files: ["**/*.{ts,tsx}"], languageOptions: { parser: ts.parser }, plugins: { project }, rules };

test.each([
  ["lib/posts/x.ts", 'import "../db/service"', "service role"],
  ["lib/posts/x.ts", 'import "@/components/ui/form"', "one way"],
  ["lib/db/x.ts", 'import "../posts/queries"', "one way"],
  ["components/x.ts", 'import "next-auth"', "inside lib/auth"],
  ["lib/posts/actions.ts", '"use server"; export async function open() {}', "action()"],
  ["components/x.ts", 'async function inline() { "use server"; }', "action()"],
  ["app/api/x/route.ts", "export const GET = async () => new Response()", "route()"],
  ["app/(app)/x/page.tsx", "export default function Page() { return null }", "require"],
  ["components/x.tsx", "<p dangerouslySetInnerHTML={x} />", "SafeHtml"],
  ["lib/posts/x.ts", "const scope = {} as Scope", "Only a guard"],
])("in %s the linter refuses `%s`", (file, code, reason) => {
  expect(new Linter().verify(code, settings, file).map(({ message }) => message)).toEqual([
    expect.stringContaining(reason),
  ]);
});
