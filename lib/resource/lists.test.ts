// Counters, and fields that list rows or files.
import fc from "fast-check";
import { expect, test } from "vitest";
import { cases, OWN_ONLY, startTeam } from "@/tests/support/cases";
import { dataApi, sql, times, value } from "@/tests/support/data";

test("a counter never repeats: not under parallel inserts, not after a deletion, and not when a number is sent", async () => {
  const [{ team, scope, add }, other] = [await startTeam(), await startTeam()];
  const rows = await times(30, (n) => add(`Case ${n}`));
  expect(rows.map(({ number }) => number).sort((a, b) => a - b)).toEqual(Array.from({ length: 30 }, (_, n) => n + 1));
  await cases.remove(scope, rows.find(({ number }) => number === 30).id);
  expect([(await add("Next", { number: 30 })).number, (await other.add("Theirs")).number]).toEqual([31, 1]);
  expect((await dataApi(team, "PATCH", "test_cases", { number: 99 })).status).toBe(403);
  // A stranger's attempt uses up no number.
  await dataApi(other.team, "POST", "test_cases", { workspace_id: team.workspace, title: "x" });
  expect((await add("Last")).number).toBe(32);
});

test("a row and its list are saved together or not at all", async () => {
  const [{ scope, add, titles }, other] = [await startTeam(), await startTeam()];
  const [one, theirs] = [await add("One"), await other.add("Theirs")];
  const refused = { status: 422, details: { fields: { related_ids: expect.stringContaining("is not here") } } };
  await expect(add("Lost", { related_ids: [one.id, theirs.id] })).rejects.toMatchObject(refused);
  const kept = await add("Kept", { related_ids: [one.id] });
  await expect(
    cases.update(scope, kept.id, { title: "Lost", related_ids: [crypto.randomUUID()] }),
  ).rejects.toMatchObject(refused);
  expect(await titles({})).toEqual(["Kept", "One"]);
  expect(await cases.get(scope, kept.id)).toMatchObject({ version: 1, related: [{ row_name: "One" }] });
  await expect(cases.remove(scope, one.id)).rejects.toThrow("“One” is still used by test cases: “Kept”.");
});

test("a list takes only what its writer can read, and keeps what they cannot", async () => {
  const { scope, add, memberWith } = await startTeam();
  const member = await memberWith(OWN_ONLY);
  const [hidden, alsoHidden, own] = [await add("Hidden"), await add("Hidden too"), await add("Own", {}, member)];
  const { id } = await add("Assigned", { assignee_id: member.userId, related_ids: [hidden.id] });
  await expect(cases.update(member, id, { related_ids: [alsoHidden.id] })).rejects.toMatchObject({ status: 422 });
  const saved = await cases.update(member, id, { related_ids: [hidden.id, own.id] });
  expect(JSON.stringify(saved)).not.toContain("Hidden");
  expect((await cases.get(scope, id)).related).toHaveLength(2);
});

test("a file in a list is read through its row, and goes with its last holder", async () => {
  const { scope, add, addFile, memberWith } = await startTeam();
  const member = await memberWith(OWN_ONLY);
  const [file, unseen] = [await addFile(), await addFile()];
  const seen = async () => (await member.db.from("files").select("id")).data;
  const [first, second] = [await add("First", { photo_ids: [file.id] }), await add("Second", { photo_ids: [file.id] })];
  expect(await seen()).toEqual([]);
  await expect(add("Theirs", { photo_ids: [file.id] }, member)).rejects.toMatchObject({ status: 422 });
  await expect(add("Theirs", { photo_ids: [unseen.id] }, member)).rejects.toMatchObject({ status: 422 });
  await cases.update(scope, first.id, { assignee_id: member.userId });
  expect(await seen()).toEqual([{ id: file.id }]);
  // They have no files:write.
  await cases.update(member, first.id, { photo_ids: [(await addFile(member.userId)).id] });
  expect(await sql("select from files where id = $1", file.id)).toHaveLength(1);
  await cases.remove(scope, second.id);
  expect(await sql("select from files where id = $1", file.id)).toEqual([]);
});

test("a list filters by one entry or by none, whether few rows have it or many", async () => {
  const { team, add, titles } = await startTeam();
  const [rare, common] = [await add("Rare"), await add("Common")];
  await add("Both", { related_ids: [rare.id, common.id] });
  await sql(
    "insert into test_cases (workspace_id, title, related_ids) select $1, 'Bulk', $2 from generate_series(1, 80)",
    team.workspace,
    [common.id],
  );
  expect([await titles({ related_ids: rare.id }), await titles({ related_ids: null })]).toEqual([
    ["Both"],
    ["Common", "Rare"],
  ]);
  expect(await titles({ related_ids: common.id })).toHaveLength(81);
});

test("through any sequence of changes, the join table equals the lists, and a workspace can be deleted", async () => {
  const step = fc.record({
    verb: fc.constantFrom("add", "add", "set", "remove"),
    row: fc.nat(5),
    list: fc.array(fc.nat(5), { maxLength: 3 }),
  });
  const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 15 }), async (steps) => {
    const { team, scope, add } = await startTeam();
    const ids = [(await add("First")).id];
    const refusal = (error) => expect([404, 409, 422]).toContain(error.status);
    for (const { verb, row, list } of steps) {
      const [id, related_ids] = [ids[row % ids.length], list.map((place) => ids[place % ids.length])];
      if (verb === "add") await add("Case", { related_ids }).then((added) => ids.push(added.id), refusal);
      else await (verb === "set" ? cases.update(scope, id, { related_ids }) : cases.remove(scope, id)).catch(refusal);
      const listed =
        "select distinct id as row_id, unnest(related_ids) as target_id from test_cases where workspace_id = $1 order by 1, 2";
      const joined = "select row_id, target_id from test_cases__related_ids where workspace_id = $1 order by 1, 2";
      expect(await sql(joined, team.workspace)).toEqual(await sql(listed, team.workspace));
    }
    await sql("delete from workspaces where id = $1", team.workspace);
    expect(await value("select count(*)::int from private.counters where workspace_id = $1", team.workspace)).toBe(0);
  });
  await fc.assert(property, { seed: 28, numRuns: 8 });
});

test("a unique name is the same however its accents are encoded or its words are spaced, and numbers in it sort as numbers", async () => {
  const { scope, add } = await startTeam();
  for (const code of ["Depot 10", "Café Nord", "Depot 2"]) await add("Case", { code });
  for (const code of ["Cafe\u0301 Nord", "Café  Nord", "Café\u00a0Nord"])
    await expect(add("Case", { code })).rejects.toMatchObject({
      status: 409,
      details: { fields: { code: expect.any(String) } },
    });
  expect((await cases.list(scope, { sort: "code" })).rows.map(({ code }) => code)).toEqual([
    "Café Nord",
    "Depot 2",
    "Depot 10",
  ]);
});
