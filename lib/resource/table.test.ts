import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { z } from "zod";
import { insert, makeMember, makeNote, makeTeam, makeUser, rpc, scopeOf, sql, value } from "@/tests/support/data";
import { withClient } from "@/scripts/db/connect";
import { listChoices } from "./choices";
import { workspaceTable } from "./table";

const notes = workspaceTable({
  name: "test_notes",
  noun: "note",
  columns: `id, row_name, title, code, amount::text, parent_id, version, created_at,
    assignee:memberships(...users(row_name:name))`,
  schema: z.object({}),
});

async function start() {
  const user = await makeUser();
  const team = { ...user, workspace: await makeTeam(user) };
  return { team, scope: await scopeOf(team) };
}

const addMany = ({ workspace }, count, title) =>
  sql(
    `insert into test_notes (workspace_id, title) select $1, ${title} from generate_series(1, $2::int) n`,
    workspace,
    count,
  );

async function walk(scope, filter, size) {
  const rows = [];
  for (let cursor; cursor !== null;) {
    const page = await notes.list(scope, { ...filter, cursor }, size);
    rows.push(...page.rows);
    cursor = page.next;
  }
  return rows;
}

test("every order pages through every row once, with blanks last, whatever the page's size", async () => {
  const { team, scope } = await start();
  for (const amount of ["10", null, "9", null, "10", "-1", null]) await makeNote(team, { amount });
  for (const size of [1, 2, 3, 4, 7, 20]) {
    const [up, down] = [await walk(scope, { sort: "amount" }, size), await walk(scope, { sort: "-amount" }, size)];
    expect(up.map(({ amount }) => amount)).toEqual(["-1.00", "9.00", "10.00", "10.00", null, null, null]);
    expect(down.map(({ amount }) => amount)).toEqual(["10.00", "10.00", "9.00", "-1.00", null, null, null]);
    expect(new Set([...up, ...down].map(({ id }) => id)).size).toBe(7);
  }
});

test("search finds a rare word and a common one, in any written column, and no row that a policy hides", async () => {
  const { team, scope } = await start();
  await addMany(team, 200, "'Common ' || n");
  await makeNote(team, { title: "Café 東京", code: "zebra" });
  const other = await makeMember(team.workspace, "editor");
  const hidden = await makeNote(team, { title: "Common secret", audience: "author", author_id: other.id });
  await makeNote(await makeUser(), { title: "Common cafe" });

  const counts = [];
  for (const q of ["cafe", "東京", "zeb", "COMMON", "common 199", "secret", "team", "' & !:*"])
    counts.push((await walk(scope, { q }, 100)).length);
  expect(counts).toEqual([1, 1, 1, 200, 1, 0, 0, 0]);
  const found = await rpc(team, "search_rows", { p_table: "test_notes", p_owner_id: team.workspace, p_text: "secret" });
  expect(JSON.stringify(found.body)).not.toContain(hidden.id);
});

test("a search of personal rows is refused for someone else's, and for a session that has ended", async () => {
  const [user, other] = [await makeUser(), await makeUser({ session: { expires_at: new Date(0) } })];
  const search = async (as) =>
    (await rpc(as, "search_rows", { p_table: "sessions", p_owner_id: other.id, p_text: "x" })).status;
  expect([await search(user), await search(other)]).toEqual([404, 401]);
});

test("a broken constraint is a message on its field, the same for a missing row as for another tenant's", async () => {
  const [{ scope }, stranger] = [await start(), await makeUser()];
  const refusal = (input) =>
    notes.insert(scope, { title: "x", ...input }).catch(({ status, details }) => [status, details.fields]);
  await notes.insert(await scopeOf(stranger), { title: "x", code: "A" });
  await notes.insert(scope, { title: "x", code: "A" });
  expect(await refusal({ code: "A" })).toEqual([409, { code: "This code is already taken. Choose another." }]);
  const missing = await refusal({ parent_id: crypto.randomUUID() });
  expect(missing).toEqual([422, { parent_id: expect.stringContaining("That parent is not here") }]);
  expect(await refusal({ parent_id: (await makeNote(stranger)).id })).toEqual(missing);
  expect(await refusal({ assignee_id: stranger.id })).toEqual([422, { assignee_id: expect.any(String) }]);
});

test("a row in use is kept, with all that were ticked beside it, and what uses it is named", async () => {
  const { team, scope } = await start();
  const [parent, free] = [await makeNote(team, { title: "Parent" }), await makeNote(team)];
  const child = await makeNote(team, { title: "Child", parent_id: parent.id });
  const seen = (...rows) => rows.map(({ id }) => [id, 1]);
  await expect(notes.remove(scope, parent.id)).rejects.toThrow("“Parent” is still used by test notes: “Child”.");
  await expect(notes.removeMany(scope, seen(free, parent))).rejects.toMatchObject({ status: 409 });
  expect((await notes.list(scope)).rows).toHaveLength(3);

  await notes.update(scope, free.id, { title: "Changed since" });
  await expect(notes.removeMany(scope, seen(free, parent, child))).rejects.toThrow(
    "Deleted 2 of these test notes, and kept 1",
  );
  const viewer = await scopeOf(await makeMember(team.workspace, "viewer"), team.workspace);
  await expect(notes.remove(viewer, free.id, 2)).rejects.toMatchObject({ status: 403 });
  expect((await notes.list(scope)).rows).toMatchObject([{ title: "Changed since" }]);
});

test("a member who leaves is unassigned, and an author who deletes their account changes no version", async () => {
  const { team, scope } = await start();
  const [leaver, author] = [await makeMember(team.workspace, "editor"), await makeMember(team.workspace, "editor")];
  const [assigned, written] = [
    await makeNote(team, { assignee_id: leaver.id }),
    await makeNote(team, { author_id: author.id }),
  ];
  expect((await notes.get(scope, assigned.id)).assignee).toEqual({ row_name: leaver.name });
  await sql("delete from memberships where user_id = $1 and workspace_id = $2", leaver.id, team.workspace);
  await sql("delete from users where id = $1", author.id);
  expect(await notes.get(scope, assigned.id)).toMatchObject({ assignee: null, version: 2 });
  expect((await notes.get(scope, written.id)).version).toBe(1);
  expect(await sql("select action, details from audit_events where target_id = $1", written.id)).toEqual([
    { action: "test_note.created", details: { name: "A note" } },
  ]);
});

test("the CSV has the filter's rows, exact amounts, names for ids, and no formula", async () => {
  const { team, scope } = await start();
  await addMany(team, 600, "'Filler'");
  await makeNote(team, { title: "=SUM(A1)", amount: "-90071992547409.93", assignee_id: team.id });
  const read = async (filter) => parse(await (await notes.csv(scope, filter)).text(), { columns: true, bom: true });
  expect(await read({})).toHaveLength(601);
  expect(await read({ assignee_id: null })).toHaveLength(600);
  expect(await read({ q: "sum" })).toMatchObject([
    { title: "'=SUM(A1)", amount: "-90071992547409.93", assignee: team.name },
  ]);
  expect(
    await value(
      "select count(*)::int from audit_events where workspace_id = $1 and action = 'test_notes.exported'",
      team.workspace,
    ),
  ).toBe(3);
});

test("a picker offers a page of this workspace's rows or members, and nothing of any other table", async () => {
  const [{ team, scope }, stranger] = [await start(), await makeUser()];
  await addMany(team, 300, "'Row ' || n");
  await makeMember(team.workspace, "viewer", { name: "Second member" });
  const names = async (from, q, as = scope) =>
    (await listChoices(as, { from, workspace: team.workspace }, { q })).choices.map(({ name }) => name);
  expect(await listChoices(scope, { from: "test_notes", workspace: team.workspace })).toMatchObject({ hasMore: true });
  expect([await names("test_notes", "row 299"), (await names("test_notes", "row")).length]).toEqual([["Row 299"], 20]);
  expect([(await names("members", "second,")).length, (await names("members", '%"),(')).length]).toEqual([1, 2]);
  await makeMember(team.workspace, "viewer", { name: "Zoë Último Łącki" });
  for (const q of ["zoe", "ULTIMO zoë", "lacki", "Zoe\u0308"])
    expect(await names("members", q), q).toEqual([expect.stringContaining("Zoë")]);
  expect(await names("members", "second", await scopeOf(stranger))).toEqual([]);
  await expect(names("test_notes", "row", await scopeOf(stranger))).rejects.toMatchObject({ status: 404 });
  for (const table of ["api_keys", "missing"]) await expect(names(table, "x")).rejects.toMatchObject({ status: 404 });
});

test("a guarded column takes only a file that its writer can read, and lets go of it at once", async () => {
  const { team } = await start();
  const other = await makeMember(team.workspace, "editor");
  const file = (author) =>
    insert("files", {
      id: crypto.randomUUID(),
      workspace_id: team.workspace,
      author_id: author.id,
      name: "a",
      type: "x",
      size: 1,
    });
  const [own, unseen] = [await file(team), await file(other)];
  await withClient(process.env.DATABASE_URL, async (client) => {
    await client.query(`begin; create table held (workspace_id uuid, file_id uuid);
      grant select, insert, delete on held to authenticated; select private.guard_file('held', 'file_id')`);
    await client.query("select set_config('request.jwt.claims', $1, true)", [
      { sub: team.id, session_id: team.sessionId },
    ]);
    const hold = ({ id }) => client.query("insert into held values ($1, $2)", [team.workspace, id]);
    await client.query("set local role authenticated");
    await hold(own);
    await client.query("delete from held");
    expect((await client.query("select from files")).rowCount).toBe(0);
    await expect(hold(unseen)).rejects.toThrow("held_file_id_fkey");
  });
});
