import { afterEach, beforeEach, expect, test } from "vitest";
import { sql } from "@/tests/support/data";
import { withClient } from "../db/connect";
import { applyEdit } from "./edits";
import { readObjects } from "./objects";
import { describeObjects, withComment } from "./origins";

const FIRST = `create function edited.f(n int) returns int language sql return n;
grant execute on function edited.f(int) to anon;`;

beforeEach(() => sql(`create schema edited; ${FIRST}`));
afterEach(() => sql("drop schema edited cascade"));

const inDatabase = (run) => withClient(process.env.DATABASE_URL, run);
const edit = (body) =>
  inDatabase((client) => applyEdit(client, { path: "f.sql", subject: "edited.f", body, isBehind: false }));
const labels = async () =>
  (await inDatabase(readObjects)).filter(({ subject }) => subject === "edited.f").map(({ label }) => label);

test("a new body keeps what depends on the function, and a grant that left the file is revoked", async () => {
  await sql("create view edited.v as select edited.f(1) as n");
  expect(
    (await edit("create or replace function edited.f(n int) returns int language sql return n + 1;")).dropped,
  ).toEqual([]);
  expect([await labels(), await sql("table edited.v")]).toEqual([["function edited.f(integer)"], [{ n: 2 }]]);
});

test.each([
  ["(n int, m int default 0) returns int", "integer, integer"],
  ["(n int) returns bigint", "integer"],
])("a change to f%s leaves no old version behind", async (head, types) => {
  const { dropped } = await edit(`create or replace function edited.f${head} language sql return n;`);
  expect([dropped, await labels()]).toEqual([["function edited.f(integer)"], [`function edited.f(${types})`]]);
});

test.each([
  ["-- é\ncreate or replace functoin edited.f()", "Line 2: syntax error"],
  ["create function edited.g() returns int return 1", "Line 1 is not about edited.f"],
  [`${FIRST}\nalter table public.users disable row level security;`, "Line 3 is not about edited.f"],
  [`${FIRST}\ngrant execute on all functions in schema public to anon;`, "Line 3 is not about edited.f"],
  ["-- Nothing", "does not define edited.f"],
  ["create function edited.f() returns int language plpgsql as $$\nbegin\n  if true thn end if;\nend $$", "Line 3: "],
  ["create or replace function edited.f(n int) returns int language sql return nope", '"nope" does not exist'],
  ["create or replace function edited.f(n text) returns int language sql return 1", "view edited.v depends on"],
])("`%s` is refused, and changes nothing", async (body, reason) => {
  await sql("create view edited.v as select edited.f(1)");
  const before = await labels();
  await expect(edit(body)).rejects.toThrow(reason);
  expect(await labels()).toEqual(before);
});

test("a function is shown in its author's words while they hold, with the last comment that it was given", async () => {
  const migrations = [{ file: "1", text: `-- Not this\n\nselect 'é'; -- Nor this\n-- First\n${FIRST}` }];
  async function after(text) {
    await sql(text);
    migrations.push({ file: "n", text });
    const objects = await inDatabase((client) => describeObjects(client, migrations));
    return withComment(objects.find(({ label }) => label === "function edited.f(integer)"));
  }
  const second = "create or replace function edited.f(n int) returns int language sql\n  -- Inside\n  return 2;";
  expect(await after(second)).toBe(`-- First\n${second}`);
  expect(await after("-- Another's\ncreate function edited.f(t text) returns int return 3")).toBe(
    `-- First\n${second}`,
  );
  expect(await after("comment on function edited.f(int) is 'Second'")).toBe(`-- Second\n${second}`);
  expect(await after("-- explain edited.f: Third,\n--   on two lines")).toBe(`-- Third,\n-- on two lines\n${second}`);
  expect(await after("alter function edited.f(int) security definer")).toMatch(/SECURITY DEFINER\nRETURN 2;$/);
});
