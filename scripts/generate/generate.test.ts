import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { npmRun } from "@/tests/support/commands";
import { planFiles } from "./plan";
import { parseResource } from "./resource";

test.each([
  ["class", ["a:string"], "reserved"],
  ["specimen", ["order:string"], "reserved"],
  ["specimen", ["workspace_id:string"], "reserved"],
  ["specimen", ["a:money"], "one of these types"],
  ["specimen", ["a:string", "a:text"], "given twice"],
  ["specimen", ["a);drop:string"], "not a field"],
  ["../specimen", ["a:string"], "not a resource's name"],
  ["specimens", ["a:string"], "in the singular"],
  ["webhook", ["a:string"], "already used"],
  ["job", ["a:string"], "lib/jobs already exists"],
])("%s %j is refused", (name, fields, reason) => {
  expect(() => planFiles(parseResource(name, fields, "workspace"))).toThrow(reason);
});

test("a dry run lists the files and writes none", async () => {
  const { output } = await npmRun("generate", ["resource", "specimen", "a:string", "--dry-run"]);
  expect([output.includes("create  lib/specimens/queries.ts"), existsSync("lib/specimens")]).toEqual([true, false]);
});
