import { expect, test } from "vitest";
import { OWN_ONLY, startTeam } from "@/tests/support/cases";
import { insert, makeNote } from "@/tests/support/data";
import { searchEverywhere } from "./everywhere";

const FEATURES = [{ parents: { test_steps: { table: "test_cases", by: "test_case_id" } } }];
const find = async (scope, words, features = FEATURES) => {
  const lists = ["test-cases", "test-notes", "settings", "files", "users"].map((path) => ({
    href: `/w/${scope.workspaceId}/${path}`,
    label: path,
  }));
  return (await searchEverywhere(scope, lists, features, words)).map(({ group, label }) => `${group}: ${label}`);
};

test("one search finds the rows of every list and its children, as far as the searcher may read them", async () => {
  const { team, scope, add, memberWith } = await startTeam();
  const [contractor, stranger] = [await memberWith(OWN_ONLY), await startTeam()];
  const rows = [await add("Heating", { code: "boiler" }), await add("Old boiler", { assignee_id: contractor.userId })];
  for (const { id } of rows)
    await insert("test_steps", { workspace_id: team.workspace, test_case_id: id, title: "Boiler step" });
  await makeNote(team, { title: "Bóiler note" });
  await stranger.add("Their boiler");

  expect(await find(scope, "boil")).toEqual([
    "test-cases: Old boiler",
    "test-cases: Heating",
    "test-notes: Bóiler note",
    "Test steps: Boiler step (Heating)",
    "Test steps: Boiler step (Old boiler)",
  ]);
  expect(await find(contractor, "boil")).toEqual(["test-cases: Old boiler", "Test steps: Boiler step (Old boiler)"]);
  expect([await find(scope, "#1"), await find(contractor, "#1")]).toEqual([["test-cases: Heating"], []]);
  expect(await find({ ...stranger.scope, workspaceId: team.workspace }, "boil")).toEqual([]);
  for (const words of ["'", "%", "\\", "!&|", "…"]) expect(await find(scope, words), words).toEqual([]);
});

test("a feature's own search stands in for the index", async () => {
  const { team, scope } = await startTeam();
  await makeNote(team, { title: "Indexed" });
  const search = { "test-notes": async (_scope, words) => [{ id: "1", name: `Own ${words}` }] };
  expect(await find(scope, "indexed", [{ search }])).toEqual(["test-notes: Own indexed"]);
});
