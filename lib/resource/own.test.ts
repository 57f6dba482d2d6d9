import { expect, test } from "vitest";
import { z } from "zod";
import { insert, makeMember, makeRole, makeTeam, makeUser, scopeOf, sql, value } from "@/tests/support/data";
import { beginExport } from "../audit/queries";
import { listChoices } from "./choices";
import { workspaceTable } from "./table";

const cases = workspaceTable({
  name: "test_cases",
  noun: "case",
  columns: "id, row_name, title, version, created_at",
  schema: z.object({}),
  owners: ["author_id", "assignee_id"],
});

async function start(permissions) {
  const owner = await makeUser();
  const workspace = await makeTeam(owner);
  const role = await makeRole(workspace, permissions);
  const member = await makeMember(workspace, role);
  const add = (title, more) => insert("test_cases", { workspace_id: workspace, title, ...more });
  const held = await value("select private.role_permissions($1)", role);
  return { owner, member, role, add, scope: { ...(await scopeOf(member, workspace)), permissions: held } };
}

const OWN = ["test_cases:read:own", "test_cases:update:own", "test_cases:delete:own"];

test("the pages of an own-only list hold each own row once, whether or not the guard knew the role", async () => {
  const { owner, member, add, scope } = await start(OWN);
  const ways = [{ author_id: member.id }, { assignee_id: member.id }, { author_id: member.id, assignee_id: member.id }];
  const own = [];
  for (let n = 0; n < 16; n++) {
    const row = await add(`Case ${n}`, ways[n % 4] ?? { author_id: owner.id });
    if (ways[n % 4]) own.unshift(row.id);
  }
  for (const asked of [scope, { ...scope, permissions: undefined }])
    for (const filter of [{}, { q: "case" }, { sort: "created_at" }, { sort: "title" }]) {
      const ids = [];
      for (let cursor; cursor !== null;) {
        const page = await cases.list(asked, { ...filter, cursor }, 5);
        ids.push(...page.rows.map(({ id }) => id));
        cursor = page.next;
      }
      if (filter.sort === "title") expect(ids.sort()).toEqual(own.toSorted());
      else expect(ids).toEqual(filter.sort ? own.toReversed() : own);
    }
  const { choices } = await listChoices(scope, { from: "test_cases", workspace: scope.workspaceId }, { q: "case" });
  expect(choices.map(({ id }) => id).sort()).toEqual(own.toSorted());
});

test("a refusal says why a row cannot be given away, and does not name a hidden row that uses it", async () => {
  const { owner, member, add, scope } = await start(OWN);
  const { id } = await add("Theirs", { assignee_id: member.id });
  await expect(cases.update(scope, id, { assignee_id: owner.id })).rejects.toMatchObject({
    status: 403,
    details: { fields: { assignee_id: expect.stringContaining("cannot give it away") } },
  });
  await add("Hidden", { cause_id: id });
  await expect(cases.remove(scope, id)).rejects.toThrow(/^Something else still uses this/);
});

test("an export fails if its reader is narrowed to their own rows on the way", async () => {
  const { role, add, scope } = await start(["test_cases:read"]);
  await add("Another's");
  const finish = await beginExport(scope, "test_cases");
  await finish();
  await sql("update private.role_definitions set permissions = $2 where id = $1", role, OWN);
  await expect(finish()).rejects.toMatchObject({ status: 403 });
  await (
    await beginExport(scope, "test_steps")
  )();
});
