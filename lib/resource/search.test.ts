import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { migrate } from "@/scripts/db/migrate";
import { withScratchDatabase } from "@/scripts/db/scratch";
import { cases, OWN_ONLY, startTeam } from "@/tests/support/cases";
import { insert, sql, times } from "@/tests/support/data";
import { listChoices } from "./choices";

test("a search finds the numbers that a list shows", async () => {
  const { add, titles } = await startTeam();
  await add("Boiler", { amount: "4250.75" });
  await add("Gutter", { weight: 88.5 });
  for (const q of ["#1", "4250", "4,250.75", "4250.75"]) expect(await titles({ q }), q).toEqual(["Boiler"]);
  expect([await titles({ q: "88.5" }), await titles({ q: "2" })]).toEqual([
    ["Gutter"],
    expect.arrayContaining(["Gutter"]),
  ]);
});

test("a counter's number with its sign finds that row alone, if the reader may see it", async () => {
  const { add, titles, memberWith } = await startTeam();
  await add("First");
  await add("Flat 1", { amount: "1" });
  expect([await titles({ q: "#1" }), await titles({ q: "#1" }, await memberWith(OWN_ONLY))]).toEqual([["First"], []]);
});

test("a search finds a row by the present name of what it points at, lists or is assigned to", async () => {
  const { scope, add, titles, memberWith } = await startTeam();
  const [storm, member] = [await add("Storm", { code: "unlisted" }), await memberWith([], "Zoë Plumber")];
  await add("Roof", { cause_id: storm.id });
  await add("Cellar", { related_ids: [storm.id], assignee_id: member.userId });
  const found = (...queries) => Promise.all(queries.map(async (q) => (await titles({ q })).join()));
  expect(await found("storm", "storm roof", "zoe", "plumber storm", "zoe roof", "unlisted", "example")).toEqual([
    ...["Cellar,Roof,Storm", "Roof", "Cellar", "Cellar", "", "Storm", ""],
  ]);
  await cases.update(scope, storm.id, { title: "Gale" });
  expect(await found("storm", "gale")).toEqual(["", "Cellar,Gale,Roof"]);
});

test("a search tells nothing of a related row or a member that the reader cannot see", async () => {
  const { team, add, titles, memberWith } = await startTeam();
  const [member, secret] = [await memberWith(OWN_ONLY), await add("Secret")];
  await add("Theirs", { assignee_id: member.userId, cause_id: secret.id, related_ids: [secret.id] });
  await insert("test_cases", {
    workspace_id: team.workspace,
    author_id: member.userId,
    assignee_id: team.id,
    title: "Handed on",
  });
  expect([await titles({ q: "secret" }, member), await titles({ q: "owner" }, member)]).toEqual([[], []]);
  expect(await titles({ q: "owner" })).toEqual(["Handed on"]);
  const answer = await member.db.rpc("search_rows", {
    p_table: "test_cases",
    p_owner_id: team.workspace,
    p_text: "secret",
  });
  expect(JSON.stringify(answer.data)).not.toContain(secret.id);
});

test("many matches through a related row are all found", async () => {
  const { team, add, titles } = await startTeam();
  const { id } = await add("Storm d'été");
  await add("Unrelated damage");
  await sql(
    `insert into test_cases (workspace_id, title, cause_id, related_ids)
     select $1, 'Damage', case when n % 2 = 0 then $2::uuid end, case when n % 2 = 1 then array[$2::uuid] else '{}' end from generate_series(1, 200) n`,
    team.workspace,
    id,
  );
  expect(await titles({ q: "damage d'été" })).toHaveLength(200);
});

test("a related row is found by its whole name, though one of its words is in thousands", async () => {
  const { team, add, titles } = await startTeam();
  await sql(
    "insert into test_cases (workspace_id, title) select $1, 'Client' from generate_series(1, 1100)",
    team.workspace,
  );
  const causes = await times(12, () => add("Client Zebra"));
  for (const { id } of causes) await add("Roof", { cause_id: id });
  expect(await titles({ q: "roof client zebra" })).toHaveLength(12);
});

test("forty children of one name are offered with their parents, and found by them", async () => {
  const { team, scope } = await startTeam();
  await sql(
    `with parents as (insert into test_cases (workspace_id, title) select $1, 'House ' || chr(96 + n % 26 + 1) || n from generate_series(1, 40) n returning id)
     insert into test_steps (workspace_id, test_case_id, title) select $1, id, 'Flat 1' from parents`,
    team.workspace,
  );
  const source = { from: "test_steps", workspace: team.workspace, parent: { table: "test_cases", by: "test_case_id" } };
  const names = async (q?) => (await listChoices(scope, source, { q })).choices.map(({ name }) => name);
  expect(new Set(await names()).size).toBe(20);
  expect([await names("m38"), await names("Flat 1 (House m38)")]).toEqual(Array(2).fill(["Flat 1 (House m38)"]));
});

test("an export has its list's order, the reader's zone, and a list's names", async () => {
  const { scope, add } = await startTeam();
  const first = await add("A, with a comma", { seen_at: "2030-01-31T23:30:00.25Z", code: "2030-01-31T23:30:00+00:00" });
  const second = await add("C");
  await add("B", { related_ids: [first.id, second.id] });
  const read = async (filter) => parse(await (await cases.csv(scope, filter)).text(), { columns: true, bom: true });
  const rows = await read({ sort: "-title", _zone: "Pacific/Auckland" });
  expect(rows.map(({ title }) => title[0])).toEqual(["C", "B", "A"]);
  expect(rows[2]).toMatchObject({ seen_at: "2030-02-01T12:30:00.25+13:00", code: "2030-01-31T23:30:00+00:00" });
  expect(rows[1].related).toMatch(/^("A, with a comma", C|C, "A, with a comma")$/);
  expect((await read({ _zone: "America/St_Johns" }))[0].seen_at).toBe("2030-01-31T20:00:00.25-03:30");
});

test("a column that is dropped or hidden by hand leaves the search index at the next migration", () =>
  withScratchDatabase(async ({ databaseUrl }) => {
    const query = (text) => withClient(databaseUrl, async (client) => [await client.query(text)].flat().at(-1).rows);
    await migrate(databaseUrl);
    await query(`create table t (id uuid, workspace_id uuid, a text, b text, c text, version int default 1, updated_at timestamptz);
      grant select, update (a, b, c) on t to authenticated; select private.allow_search('t');
      create trigger version before update on t for each row execute function private.next_version();
      insert into t (a, b, c) values ('aa', 'bb', 'cc')`);
    for (const [change, words] of [
      ["alter table t drop a", "'bb' 'cc'"],
      ["revoke update (b) on t from authenticated", "'cc'"],
    ]) {
      await query(change);
      await migrate(databaseUrl);
      expect(await query("select row_words::text, version from t")).toEqual([{ row_words: words, version: 1 }]);
    }
  }));
