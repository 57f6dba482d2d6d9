import { expect, test } from "vitest";
import { dataApi, makeMember, makeTeam, makeUser, rpc, sql, times, value } from "@/tests/support/data";

const problems = async (chain) =>
  (await sql("select problem from private.audit_problems() where chain_id = $1", chain)).map(({ problem }) => problem);

async function busyWorkspace(count = 5) {
  const workspace = await makeTeam(await makeUser());
  const editor = await makeMember(workspace, "editor");
  await times(count, (n) =>
    dataApi(editor, "POST", "test_notes", { workspace_id: workspace, title: "Its name", code: `Secret ${n}` }),
  );
  return { workspace, editor };
}

test("forty simultaneous writes make one unbroken chain that holds of a row only its name", async () => {
  const { workspace, editor } = await busyWorkspace(40);
  const entries = await sql(
    "select * from audit_events where workspace_id = $1 and action = 'test_note.created'",
    workspace,
  );
  expect(entries.map(({ actor_id }) => actor_id)).toEqual(Array(40).fill(editor.id));
  expect(JSON.stringify(entries)).not.toContain("Secret");
  expect(await problems(workspace)).toEqual([]);
});

test.each([
  ["update audit_events set actor_id = null where chain_id = $1 and position = 3", "entry 3 was edited"],
  ["update audit_events set created_at = now() where chain_id = $1 and position = 7", "entry 7 was edited"],
  ["delete from audit_events where chain_id = $1 and position = 3", "entries before number 4 were removed"],
  ["delete from audit_events where chain_id = $1 and position = 1", "entries before number 2 were removed"],
  ["delete from audit_events where chain_id = $1 and position = 7", "the newest entries were removed or replaced"],
  ["delete from audit_events where chain_id = $1", "the newest entries were removed or replaced"],
])("verification notices `%s`", async (tampering, problem) => {
  const { workspace } = await busyWorkspace();
  await sql(tampering, workspace);
  expect(await problems(workspace)).toEqual([problem]);
});

test("neither pruning nor a member's deletion breaks verification", async () => {
  const { workspace, editor } = await busyWorkspace();
  const prune = (before) => value("select private.prune_audit_chain($1, $2)::int", workspace, before);
  expect(
    await prune(
      await value("select created_at::text from audit_events where chain_id = $1 and position = 4", workspace),
    ),
  ).toBe(3);
  expect(await problems(workspace)).toEqual([]);
  expect(await prune("infinity")).toBe(4);
  expect((await rpc(editor, "delete_account")).ok).toBe(true);
  expect(await value("select action from audit_events where chain_id = $1", workspace)).toBe("member.removed");
  expect(await problems(workspace)).toEqual([]);
});
