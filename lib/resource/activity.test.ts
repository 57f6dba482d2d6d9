import { expect, test } from "vitest";
import { cases, OWN_ONLY, startTeam } from "@/tests/support/cases";
import { addKey, dataApi, sql } from "@/tests/support/data";
import { listActivity } from "./activity";

const activityOf = (scope, { id }) => listActivity(scope, "test_cases", id, 10);

test("a row's activity says who changed which fields, to whoever can read the row, and names only whom they may see", async () => {
  const { team, scope, add, memberWith } = await startTeam();
  const contractor = await memberWith(OWN_ONLY, "A contractor");
  const [row, hidden] = [await add("Secret title"), await add("Another")];
  await cases.update(scope, row.id, { title: "Secret title", done: true, assignee_id: contractor.userId });
  await cases.update(contractor, row.id, { done: true });
  await cases.update(contractor, row.id, { weight: 7 });
  await dataApi(await addKey(team, ["test_cases:read", "test_cases:write"]), "PATCH", `test_cases?id=eq.${row.id}`, {
    code: "A",
  });

  const said = async (as) => (await activityOf(as, row)).map(({ actor, changed, via }) => `${actor} ${changed} ${via}`);
  expect(await said(scope)).toEqual([
    "The owner code key",
    "A contractor weight null",
    "The owner assignee_id,done null",
    "The owner null null",
  ]);
  expect(await said(contractor)).toEqual([
    "null code key",
    "A contractor weight null",
    "null assignee_id,done null",
    "null null null",
  ]);
  expect(JSON.stringify(await activityOf(contractor, row))).not.toMatch(new RegExp(`Secret|${team.id}`));
  expect([await activityOf(contractor, hidden), await activityOf((await startTeam()).scope, row)]).toEqual([[], []]);
});

test("a column that the reader cannot select is not named", async ({ onTestFinished }) => {
  onTestFinished(() => sql("drop table guarded"));
  const { scope } = await startTeam();
  await sql(`create table guarded (id uuid default gen_random_uuid(), workspace_id uuid, row_name text, secret text);
    revoke all on guarded from anon, authenticated, service_role; grant select (id, workspace_id, row_name) on guarded to authenticated;
    create trigger audit after update on guarded for each row execute function private.audit_change('guarded')`);
  const [row] = await sql(
    "insert into guarded (workspace_id, row_name) values ($1, 'x') returning id",
    scope.workspaceId,
  );
  await sql("update guarded set secret = 'x'");
  expect(await listActivity(scope, "guarded", row.id, 10)).toMatchObject([{ changed: [] }]);
});
