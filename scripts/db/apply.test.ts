import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Client } from "pg";
import { afterEach, beforeEach, expect, test } from "vitest";
import { sql, value } from "@/tests/support/data";
import { unfinished } from "../project/unfinished.mjs";
import { migrate } from "./migrate";

const url = process.env.DATABASE_URL;
let dir, other;

const write = (n, text) => writeFileSync(join(dir, `2999010100000${n}_step.sql`), text);
const run = () => migrate(url, dir);
const indexes = () =>
  sql("select indexrelid::regclass::text as name, indisvalid from pg_index where indrelid = 'private.busy'::regclass");
const isWaiting = (start) =>
  expect
    .poll(() => sql("select from pg_stat_activity where wait_event_type = 'Lock' and query like $1", `${start}%`), {
      timeout: 20_000,
    })
    .toHaveLength(1);

beforeEach(async () => {
  dir = mkdtempSync(join(tmpdir(), "migrations-"));
  await sql("create table private.busy as select 1 as n");
  await (other = new Client(url)).connect();
});

afterEach(async () => {
  await other.end();
  await sql("drop table private.busy");
  await sql("delete from supabase_migrations.schema_migrations where name = 'step'");
  rmSync(dir, { recursive: true });
});

test("a blocked migration gives up, and the request that queued behind it is answered", async () => {
  await other.query("begin; select from private.busy");
  // One migration's own limit ends with it.
  write(1, "set lock_timeout = 0");
  write(2, "select;\nalter table private.busy add m int");
  const failed = expect(run()).rejects.toThrow(/line 2, and was rolled back: .*lock timeout[^]*Run it again/);
  await isWaiting("select;");
  expect(await value("select n from private.busy")).toBe(1);
  await failed;
  await other.query("commit");
  expect(await run()).toEqual(["29990101000002_step.sql"]);
});

test("a concurrent index needs the opt-out, outwaits a long transaction, and lets a second deployment wait its turn", async () => {
  const build =
    "create index concurrently busy_n on private.busy (n);\nalter table private.busy add m text default ';'";
  write(1, build);
  await expect(run()).rejects.toThrow("begin it with the line `-- migrate: no-transaction`");

  write(1, `-- migrate: no-transaction\r\n${build}`);
  await other.query("begin; insert into private.busy values (2)");
  const first = run();
  await isWaiting("create index");
  const second = run();
  await other.query("select pg_sleep(2.5); commit");
  expect([await first, await second]).toEqual([["29990101000001_step.sql"], []]);
  expect(await indexes()).toEqual([{ name: "private.busy_n", indisvalid: true }]);
});

test("outside a transaction, a failure says what stays, and leaves no invalid index to pass for a finished one", async () => {
  const unique = "create unique index concurrently if not exists busy_n on private.busy (n)";
  write(1, "-- migrate: no-transaction\n-- 🙂\ndelete from private.busy;\nselct;");
  await expect(run()).rejects.toThrow("line 4, and nothing of it was run");
  await sql("insert into private.busy values (1)");
  write(1, `-- migrate: no-transaction\nalter table private.busy add if not exists m int;\n\n${unique};`);
  await expect(run()).rejects.toThrow("line 4, and the statements before it stay applied");
  expect([await indexes(), await sql("select m from private.busy")]).toEqual([[], [{ m: null }, { m: null }]]);

  // As a run that was killed would leave it.
  await expect(sql(unique)).rejects.toThrow("could not create unique index");
  await sql("delete from private.busy");
  await run();
  expect(await indexes()).toEqual([{ name: "private.busy_n", indisvalid: true }]);
});

test.each([unfinished("choose one"), "<<<<<<< yours\nselect 1;\n=======\nselect 2;\n>>>>>>> theirs\n"])(
  "an unfinished migration holds back those before it too",
  async (text) => {
    write(1, "delete from private.busy");
    write(2, text);
    await expect(run()).rejects.toThrow("Nothing was applied, because 29990101000002_step.sql is unfinished");
    expect(await value("select n from private.busy")).toBe(1);
  },
);
