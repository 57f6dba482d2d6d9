// From the moment that a team or an account is deleted, nobody reads anything of it. In the end no row names it, and
// no other tenant has lost a row, wherever the erasure was interrupted.
import fc from "fast-check";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { addKey, dataApi, join, makeMember, makeTeam, makeUser, rpc, sql, value } from "@/tests/support/data";
import { addCases, finishErasing, JOBS } from "./large-tenant";
import { asTenant, exposedTables } from "./probe";

const countOf = (table, workspace) => value(`select count(*)::int from ${table} where workspace_id = $1`, workspace);
const deleteTeam = (user, workspace) => rpc(user, "delete_workspace", { p_workspace_id: workspace });

async function tablesNaming(...texts) {
  const tables = await sql(
    "select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname in ('public', 'private')",
  );
  const naming = tables.map(
    ({ name }) => `select '${name}' as name where exists (select from ${name} t where t::text ~ $1)`,
  );
  return (await sql(naming.join(" union all "), texts.join("|"))).map(({ name }) => name);
}

test("a large team is closed at once, its members are told, and it is erased a batch at a time", async () => {
  const owner = await asTenant(await makeUser());
  const { workspace } = owner;
  const [member, key] = [await makeMember(workspace, "admin"), await addKey(owner)];
  await addCases(workspace, member, 1500);
  expect((await deleteTeam(owner, workspace)).ok).toBe(true);

  const left = await countOf("test_cases", workspace);
  expect(left).toBeGreaterThan(1400);
  for (const caller of [owner, member, key])
    for (const table of await exposedTables())
      if (table !== "audit_events")
        expect(JSON.stringify((await dataApi(caller, "GET", table)).body), table).not.toContain(workspace);
  expect((await dataApi(member, "GET", `audit_events?select=id&workspace_id=eq.${workspace}`)).body).toEqual([]);
  expect((await rpc(member, "current_viewer")).body.workspaces.map(({ id }) => id)).toEqual([member.workspace]);
  expect((await deleteTeam(owner, workspace)).status).toBe(404);
  expect(await sql("select * from private.audit_problems() where chain_id = $1", workspace)).toEqual([]);
  const told =
    "select payload ->> 'to' as address from graphile_worker._private_jobs where payload::jsonb @> $1 order by 1";
  expect(
    (await sql(told, { kind: "team_was_deleted", data: { workspace } })).map(({ address }) => address).sort(),
  ).toEqual([owner.email, member.email].sort());

  const admin = await makeUser({ session: { assurance: 2 } });
  await sql("update users set is_admin = true where id = $1", admin.id);
  expect((await rpc(admin, "admin_suspend_workspace", { p_id: workspace, p_suspended: false })).status).toBe(409);
  expect((await rpc(admin, "admin_find_workspaces", { p_text: workspace, p_count: 5 })).body).toEqual([]);
  await expect(sql("update workspaces set suspended_at = null where id = $1", workspace)).rejects.toThrow("erasing");

  for (let before = left, now; before; before = now) {
    await sql("select private.erase_next($1, null)", [workspace]);
    now = await countOf("test_cases", workspace);
    expect(before - now).toBeLessThanOrEqual(500);
  }
  await finishErasing();
  // The owner's own log says that they deleted it.
  expect(await tablesNaming(workspace)).toEqual(["public.audit_events"]);
  expect(await countOf("audit_events", workspace)).toBe(0);
});

test("a large account frees its address at once, and its rows in a team that stays only lose their author", async () => {
  const [user, heir] = [await makeUser({ name: "The leaver" }), await makeUser()];
  const team = await makeTeam(user);
  await join(team, heir, "owner");
  for (const workspace of [user.workspace, team]) await addCases(workspace, user, 900);
  expect((await rpc(user, "delete_account")).ok).toBe(true);

  expect(await countOf("test_cases", user.workspace)).toBeGreaterThan(0);
  expect((await rpc(user, "current_viewer")).body).toBeNull();
  expect(await tablesNaming(user.email, "The leaver")).toEqual([]);
  const again = await makeUser({ email: user.email });
  // The deleted account is still a member, and must not become the last owner.
  const inTeam = { p_workspace_id: team };
  expect((await rpc(heir, "leave_workspace", inTeam)).status).toBe(409);
  expect((await rpc(heir, "transfer_ownership", { ...inTeam, p_user_id: user.id })).status).toBe(409);

  await finishErasing();
  // A team's log names people by id.
  expect(await tablesNaming(user.id, user.workspace)).toEqual(["public.audit_events"]);
  expect(
    await value(
      "select count(*)::int from test_cases where workspace_id = $1 and author_id is null and assignee_id is null",
      team,
    ),
  ).toBe(900);
  expect((await rpc(again, "current_viewer")).body.email).toBe(user.email);
});

test.each([
  [
    "points at its own rows",
    "alter table private.made_by_fork add parent_id bigint references private.made_by_fork; update private.made_by_fork set parent_id = nullif(id / 2, 0)",
  ],
  [
    "lets its rows go only with their workspace",
    `create function pg_temp.keep() returns trigger language plpgsql as 'begin
       if exists (select from public.workspaces where id = old.workspace_id) then raise ''Kept''; end if; return old; end';
     create trigger keep before delete on private.made_by_fork for each row execute function pg_temp.keep()`,
  ],
])("a fork's table that %s is erased too", async (_what, change) => {
  const { workspace } = await makeUser();
  await withClient(process.env.DATABASE_URL, async (client) => {
    await client.query(`begin;
      create table private.made_by_fork (id bigint primary key, workspace_id uuid references workspaces on delete cascade);
      insert into private.made_by_fork select n, '${workspace}' from generate_series(1, 2500) n; ${change}`);
    expect((await client.query("select private.begin_erasure($1) as left", [workspace])).rows[0].left).toBe(true);
    while ((await client.query("select where private.erase_next($1, null)", [[workspace]])).rowCount);
    expect((await client.query("select from private.made_by_fork")).rowCount).toBe(0);
  });
});

const step = fc.record({
  kind: fc.constantFrom("delete team", "delete account", "leave", "batch", "batch", "crash"),
  person: fc.nat(2),
  team: fc.nat(2),
});

test("any order of deletions, batches and crashes keeps the rule", { timeout: 120_000 }, () =>
  fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 14 }), async (steps) => {
      const people = [await makeUser(), await makeUser(), await makeUser()];
      const teams = [];
      for (const [index, owner] of people.entries()) {
        teams.push(await makeTeam(owner));
        if (index) await join(teams[index], people[index - 1], index === 1 ? "owner" : "editor");
      }
      const sizes = new Map(teams.map((team, index) => [team, [800, 450, 3][index]]));
      for (const [index, team] of teams.entries()) await addCases(team, people[index], sizes.get(team));
      const gone = new Set();

      for (const { kind, person, team } of steps) {
        const [who, workspace] = [people[person], teams[team]];
        if (kind === "delete team" && (await deleteTeam(who, workspace)).ok) gone.add(workspace);
        if (kind === "leave")
          expect((await rpc(who, "leave_workspace", { p_workspace_id: workspace })).status).toBeLessThan(500);
        if (kind === "delete account") {
          const plan = await rpc(who, "account_deletion_plan");
          const { ok } = await rpc(who, "delete_account");
          expect(ok).toBe(plan.ok && plan.body.every(({ outcome }) => outcome === "goes"));
          if (ok) for (const id of [who.id, who.workspace, ...plan.body.map(({ id }) => id)]) gone.add(id);
        }
        const jobs = await sql(`select payload from ${JOBS}`);
        const { workspaces, user } = jobs[team % jobs.length]?.payload ?? {};
        if (workspaces && (kind === "batch" || kind === "crash"))
          await withClient(process.env.DATABASE_URL, async (client) => {
            if (kind === "crash") await client.query("begin");
            await client.query("select private.erase_next($1, $2)", [workspaces, user]);
          });

        for (const reader of people) {
          const seen = (await rpc(reader, "current_viewer")).body?.workspaces.map(({ id }) => id) ?? [];
          expect([...seen, seen.length && reader.id].filter((id) => gone.has(id))).toEqual([]);
          expect((await dataApi(reader, "GET", `test_cases?select=id&workspace_id=in.(${[...gone]})`)).body).toEqual(
            [],
          );
        }
      }

      await finishErasing();
      expect(
        await sql("select id from workspaces where id = any ($1) union select id from users where id = any ($1)", [
          ...gone,
        ]),
      ).toEqual([]);
      for (const team of teams.filter((id) => !gone.has(id))) {
        expect(await countOf("test_steps", team)).toBe(sizes.get(team));
        expect(
          await value("select count(*)::int from memberships where workspace_id = $1 and role = 'owner'", team),
        ).toBeGreaterThan(0);
      }
    }),
    { seed: 20261225, numRuns: 8 },
  ),
);

test("an account whose own rows hold files of its personal workspace is erased, whether small or large", async ({
  onTestFinished,
}) => {
  await sql(`create table private.test_portraits (
    user_id uuid references public.users on delete cascade, file_id uuid,
    foreign key (user_id, file_id) references public.files (author_id, id) deferrable)`);
  onTestFinished(() => sql("drop table private.test_portraits"));
  for (const count of [1, 700]) {
    const user = await makeUser();
    await sql(
      `with file as (
        insert into files (id, workspace_id, author_id, name, type, size) values (gen_random_uuid(), $1, $2, 'a.png', 'image/png', 1) returning id)
      insert into private.test_portraits select $2, id from file, generate_series(1, $3::int)`,
      user.workspace,
      user.id,
      count,
    );
    await addCases(user.workspace, user, count);
    expect(await rpc(user, "delete_account")).toMatchObject({ ok: true });
    await finishErasing();
    expect(await value("select count(*)::int from workspaces where id = $1", user.workspace)).toBe(0);
    expect(await value("select count(*)::int from users where id = $1", user.id)).toBe(0);
  }
});
