// The part of the isolation suite that is about roles, not about one table. It also shows that these checks can fail.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { dataApi, sql, value } from "@/tests/support/data";
import { DECLARED_ROLES, declarationProblems, expectedOf, gives } from "./intent";
import { makeTenant } from "./probe";
import { catalogOfRoles, differences, everyRole, leaksThroughPointers } from "./reach";
import { SAMPLES } from "./samples";

const CATALOG = await catalogOfRoles();

test("the declarations name only roles and permissions that exist, and every role of the product", () => {
  expect(declarationProblems(CATALOG)).toEqual([]);
});

test("no role of the product holds a permission that it is not declared to have", async () => {
  for (const role of CATALOG.defined) {
    const held = await value("select private.role_permissions($1)", role);
    expect(
      held.filter((name) => !gives(DECLARED_ROLES[role] ?? [], name)),
      role,
    ).toEqual([]);
  }
});

test.each(await everyRole())("$name reads no more of a table than of the rows that it points at", async (role) => {
  expect(await leaksThroughPointers(role)).toEqual([]);
});

test.each([
  [{ t: { may: { select: "veiwer" } } }, {}, 'built-in role "veiwer"'],
  [{ t: { own: { by: [], may: { update: "boss" } } } }, {}, 'built-in role "boss"'],
  [{ t: { roles: { boss: {} } } }, {}, 'role "boss"'],
  [{ t: { readsAllOnPurpose: ["boss"] } }, {}, 'role "boss"'],
  [{ t: { needs: { select: "t:raed" } } }, {}, 'permission "t:raed"'],
  [{ t: { needs: { read: "t:read" } } }, {}, 'verb "read"'],
  [{}, { boss: [] }, 'role "boss"'],
  [{}, { guest: ["t:raed"] }, 'permission "t:raed"'],
])("the declaration %j %j is an error", (samples, declared, words) => {
  const catalog = { ladder: ["viewer"], defined: ["guest"], permissions: ["t:read"] };
  expect(declarationProblems(catalog, samples, { guest: [], ...declared })).toEqual([expect.stringContaining(words)]);
  expect(declarationProblems(catalog, {}, {})).toEqual([expect.stringContaining("guest is not declared")]);
});

test.each([
  // The declaration, whether the role holds the permission, and what is expected of it. `undefined` is either.
  [{ may: { update: "editor" }, exact: true }, true, false],
  [{ may: { update: "helper" } }, false, true],
  [{ may: { update: "editor" } }, true, undefined],
  [{ may: { update: "editor" } }, false, false],
  [{ may: { update: "admin" } }, true, false],
  [{ may: { update: "viewer" }, exact: true }, false, true],
  [{ may: { update: "viewer" }, exact: true, roles: { helper: { update: "own" } } }, false, false],
])("under %j, a role that was added below editor, holding the permission: %s, may update: %s", (rule, holds, meant) => {
  const ladder = ["viewer", "helper", "editor", "admin", "owner"];
  const role = { name: "helper", ladder, permissions: holds ? ["t:write"] : [] };
  expect(expectedOf("t", role, {}, { t: { keys: { update: "t:write" }, ...rule } }).update).toBe(meant);
});

test("the suite catches a role that reaches more than is declared, and a table that shows what its parent hides", async ({
  onTestFinished,
}) => {
  onTestFinished(() =>
    sql(
      "drop table remarks_on_cases; delete from memberships where defined_role = 'helping'; delete from private.role_definitions where id = 'helping'",
    ),
  );
  await sql(`
    select private.define_role('helping', 'Helping', '{test_cases:read:own, test_cases:update:own}');
    create table remarks_on_cases (id uuid primary key default gen_random_uuid(), workspace_id uuid, case_id uuid,
      foreign key (workspace_id, case_id) references test_cases (workspace_id, id) on delete set null (case_id));
    alter table remarks_on_cases enable row level security;
    create policy "Forgot the parent" on remarks_on_cases using (workspace_id in (select private.workspaces_permitting('workspace:read')));
    grant select on remarks_on_cases to authenticated;
    notify pgrst, 'reload schema'`);
  const row = ({ workspace, rows }) => ({ workspace_id: workspace, case_id: rows.test_cases.id });
  const withRemarks = (more) => ({ ...SAMPLES, remarks_on_cases: { row, ...more } });
  const owner = await makeTenant();
  while (!(await dataApi(owner, "GET", "remarks_on_cases")).ok) await sleep(50);

  const role = { name: "helping", permissions: ["test_cases:read:own"] };
  expect(await differences("test_steps", role)).toContainEqual(
    expect.stringMatching(/^helping can delete in test_steps, tried on a row that is their own/),
  );
  expect(await leaksThroughPointers(role, withRemarks())).toEqual([
    expect.stringContaining("helping reads only some rows of test_cases, but all of remarks_on_cases"),
  ]);
  expect(await leaksThroughPointers(role, withRemarks({ readsAllOnPurpose: ["helping"] }))).toEqual([]);
});
