import { aroundAll, expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { migrate } from "@/scripts/db/migrate";
import { relationFindings } from "@/scripts/db/relations";
import { withScratchDatabase } from "@/scripts/db/scratch";
import { NARROW_TRIGGERS, widenTriggers } from "@/scripts/db/triggers";

const WORKSPACE = "workspace_id uuid not null references workspaces";
const USER = "user_id uuid not null references users";

// A new foreign key locks its target, which would hold up the other tests.
let url;
aroundAll((run) => withScratchDatabase(({ databaseUrl }) => migrate((url = databaseUrl)).then(run)));

/** Runs in a transaction that is never committed, with a table `t` and two that it can point at. */
const withTable = (columns, run) =>
  withClient(url, async (sql) => {
    await sql.query(`begin; create schema probe; set local search_path = probe, public;
      create table teams_rows (id uuid primary key, ${WORKSPACE}, code text unique, unique (id, workspace_id));
      create table own_rows (id uuid primary key, ${USER});
      create table countries (id uuid primary key);
      create table t (${columns});
      grant insert (x), update (x) on t to authenticated`);
    const findings = async () => (await relationFindings(sql)).filter((text) => text.startsWith("probe."));
    await run(findings, sql);
  });

const composite = (target) => `x uuid, foreign key (workspace_id, x) references ${target}`;

test.each([
  [`${WORKSPACE}, x uuid references teams_rows on delete cascade`, "another workspace's row of probe.teams_rows"],
  [`${WORKSPACE}, x uuid references teams_rows on delete set null`, "on delete set null (x)"],
  [`${WORKSPACE}, x text references teams_rows (code)`, "(workspace_id, code)"],
  [`${WORKSPACE}, id uuid primary key, x uuid references t`, "row of probe.t"],
  [`${WORKSPACE}, x uuid references files`, "row of public.files"],
  [`${WORKSPACE}, x uuid references users`, "not a member"],
  [`${WORKSPACE}, x uuid not null references users`, "drop not null"],
  [`${WORKSPACE}, x uuid primary key references users`, "on delete cascade"],
  [`${WORKSPACE}, x uuid references workspaces`, "share no owner"],
  [`${WORKSPACE}, x uuid references own_rows`, "share no owner"],
  [`${WORKSPACE}, ${composite("teams_rows (id, workspace_id)")}`, "can point at"],
  [`workspace_id uuid, ${composite("teams_rows (workspace_id, id)")}`, "while workspace_id is null"],
  [`${WORKSPACE}, ${composite("teams_rows (workspace_id, id) on delete set null")}`, "would clear workspace_id"],
  [`${USER}, x uuid references own_rows`, "another person's row"],
  [`${USER}, x uuid references files`, "(author_id, id)"],
  [`${USER}, x uuid references teams_rows`, "share no owner"],
  [`${USER}, x uuid references users`, "share no owner"],
])("(%s) is named, with SQL that mends it", (columns, words) =>
  withTable(columns, async (findings, sql) => {
    const found = await findings();
    expect(found).toEqual([expect.stringMatching(/^probe\.t\.x /)]);
    expect(found[0]).toContain(words);
    await sql.query(found[0].split("In a new migration:")[1]);
    expect(await findings()).toEqual([]);
  }),
);

test.each([
  `${WORKSPACE}, ${composite("teams_rows (workspace_id, id)")}`,
  `${WORKSPACE}, ${composite("memberships on delete set null (x)")}, foreign key (x) references users`,
  `${WORKSPACE}, x uuid references countries`,
  `${WORKSPACE}, x text, set_by_a_function uuid references teams_rows`,
])("(%s) is safe", (columns) => withTable(columns, async (findings) => expect(await findings()).toEqual([])));

test("a column that a policy pins to the caller is safe, until it can be changed", () =>
  withTable(`${WORKSPACE}, x uuid references users`, async (findings, sql) => {
    await sql.query("create policy own on t for insert with check (x = (select auth.uid()))");
    expect(await findings()).toHaveLength(1);
    await sql.query("revoke update on t from authenticated");
    expect(await findings()).toEqual([]);
  }));

test("a column that is added to a table of the first generator comes under its version and audit triggers", () =>
  withTable("x text, version int default 1, updated_at timestamptz, later text", async (_findings, sql) => {
    await sql.query(`insert into t default values;
      create trigger version before update of x on t for each row execute function private.next_version();
      create trigger audit after insert or update of x or delete on t for each row execute function private.audit_change('t');
      grant update (later) on t to authenticated`);
    const narrow = async () => (await sql.query(NARROW_TRIGGERS)).rows.map(({ missed }) => missed);
    expect(await narrow()).toEqual(["later", "later"]);
    await widenTriggers(sql);
    expect(await narrow()).toEqual([]);
    expect((await sql.query("update t set later = 'x' returning version")).rows).toEqual([{ version: 2 }]);
  }));
