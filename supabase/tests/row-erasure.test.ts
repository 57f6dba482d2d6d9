// A deletion either fails and changes nothing, or hides the row and its children from that moment, however many they
// are. In the end none of them is left, and nothing else has gone.
import fc from "fast-check";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { cases, startTeam } from "@/tests/support/cases";
import { addKey, dataApi, rpc, sql, value } from "@/tests/support/data";
import { addSteps, finishErasing } from "./large-tenant";

const stored = (id) => value("select count(*)::int from test_steps where test_case_id = $1", id);
const seesSteps = async (caller, id) =>
  (await dataApi(caller, "GET", `test_steps?test_case_id=eq.${id}&limit=1`)).body.length > 0;

test("a row with many children is gone for everyone at once, and is erased in batches in its deleter's name", async () => {
  const { team, scope, add, titles } = await startTeam();
  const key = await addKey(team, ["test_cases:read"]);
  const [large, other] = [await add("Large"), await add("Other")];
  await addSteps(large.id, 1200);
  await addSteps(other.id, 2);
  for (const caller of [team, key]) expect(await seesSteps(caller, large.id)).toBe(true);
  await cases.remove(scope, large.id, large.version);

  expect(await stored(large.id)).toBe(1200);
  expect([await titles({}), await titles({ q: "large" })]).toEqual([["Other"], []]);
  for (const caller of [team, key]) expect(await seesSteps(caller, large.id)).toBe(false);
  await expect(cases.remove(scope, large.id)).rejects.toMatchObject({ status: 404 });
  await expect(cases.update(scope, large.id, { title: "Back" })).rejects.toMatchObject({ status: 404 });
  await expect(add("Caused", { cause_id: large.id })).rejects.toMatchObject({ status: 422 });
  const step = { workspace_id: team.workspace, test_case_id: large.id, title: "Late" };
  expect((await dataApi(team, "POST", "test_steps", step)).status).toBe(409);

  const logged = "select details from audit_events where target_id = $1 and action = 'test_case.deleted'";
  expect(await sql(logged, large.id)).toEqual([{ details: { name: "Large" } }]);

  await sql("select private.erase_row('test_cases', $1)", large.id);
  expect(await stored(large.id)).toBe(700);
  await finishErasing();
  expect([await stored(large.id), await stored(other.id)]).toEqual([0, 2]);
  const entries = `select action, actor_id, count(*)::int from audit_events where workspace_id = $1 and action like '%.deleted' group by 1, 2 order by 1`;
  expect(await sql(entries, team.workspace)).toEqual([
    { action: "test_case.deleted", actor_id: team.id, count: 1 },
    { action: "test_step.deleted", actor_id: team.id, count: 1200 },
  ]);
  expect(await sql("select from private.erasing_rows where row_id = $1", large.id)).toEqual([]);
});

test("someone who may not delete a large row does not hide it", async () => {
  const { add, memberWith, titles } = await startTeam();
  const { id } = await add("Large");
  await addSteps(id, 600);
  await expect(cases.remove(await memberWith(["test_cases:read"]), id)).rejects.toMatchObject({ status: 403 });
  expect(await titles({})).toEqual(["Large"]);
});

test("deleting the team meanwhile leaves nothing behind", async () => {
  const { team, scope, add } = await startTeam();
  const { id } = await add("Large");
  await addSteps(id, 1200);
  await cases.remove(scope, id);
  expect((await rpc(team, "delete_workspace", { p_workspace_id: team.workspace })).ok).toBe(true);
  await finishErasing();
  expect(await sql("select from workspaces where id = $1", team.workspace)).toEqual([]);
  expect(await sql("select from private.erasing_rows where row_id = $1", id)).toEqual([]);
});

test("grandchildren count, go first and in batches, and keep their ancestor while something else uses them", () =>
  withClient(process.env.DATABASE_URL, async (db) => {
    const one = async (text) => Object.values((await db.query(text)).rows[0])[0];
    const counts = () =>
      one(
        "select array[(select count(*) from houses), (select count(*) from rooms), (select count(*) from lamps), (select count(*) from wires)]::int[]",
      );
    await db.query(`begin;
      create table houses (id uuid primary key default gen_random_uuid());
      create table rooms (id uuid primary key default gen_random_uuid(), house_id uuid references houses on delete cascade);
      create table wires (room_id uuid references rooms on delete cascade, lamp_id uuid);
      create table lamps (id uuid primary key default gen_random_uuid(), room_id uuid references rooms on delete cascade, next_id uuid references lamps);
      alter table wires add foreign key (lamp_id) references lamps;
      create table bills (lamp_id uuid references lamps);
      select private.guard_reference('rooms', 'house_id', p_is_parent => true);
      grant select, delete on houses to authenticated;
      insert into houses default values;
      insert into rooms (house_id) select id from houses, generate_series(1, 3);
      insert into lamps (room_id) select id from rooms, generate_series(1, 400);
      update lamps set next_id = (select id from lamps limit 1);
      insert into wires select room_id, id from lamps;
      insert into bills select id from lamps limit 1;
      savepoint ready`);
    const remove = () =>
      db.query(
        `select set_config('request.jwt.claims', '{}', true); set local role authenticated; delete from houses; reset role`,
      );
    await expect(remove()).rejects.toThrow('violates foreign key constraint "bills_lamp_id_fkey" on table "bills"');
    await db.query("rollback to ready; delete from bills");
    await remove();

    let left = await counts();
    expect(left).toEqual([1, 3, 1200, 1200]);
    const total = (each) => each.reduce((sum, count) => sum + count);
    while (left[0]) {
      await db.query("select private.erase_row('houses', id) from houses");
      const before = total(left);
      left = await counts();
      expect(before - total(left)).toSatisfy((erased) => erased > 0 && erased <= 500);
    }
    expect(left).toEqual([0, 0, 0, 0]);
  }));

test("no sequence of pointing, deleting and erasing shows a deleted row, or takes one that is in use", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom("point", "unpoint", "delete", "deleteMany", "job"), fc.nat(3), fc.nat(3)), {
        minLength: 10,
      }),
      async (steps) => {
        const { team, scope, add, titles } = await startTeam();
        const [sizes, rows] = [[1100, 600, 501, 3], []];
        for (const size of sizes) {
          rows.push(await add(`Case ${rows.length}`));
          await addSteps(rows.at(-1).id, size);
        }
        // These point at the others, and are never deleted.
        const users = [await add("User"), await add("User")];
        const [alive, causes] = [new Set(rows), new Map()];
        const succeeds = (promise) =>
          promise.then(
            () => true,
            () => false,
          );

        for (const [kind, first, second] of steps) {
          const [row, user] = [rows[first], users[second % 2]];
          const isUsed = (one) => [...causes.values()].includes(one);
          if (kind === "job") await finishErasing();
          else if (kind === "unpoint")
            await cases.update(scope, user.id, { cause_id: null }).then(() => causes.delete(user));
          else if (kind === "point") {
            expect(await succeeds(cases.update(scope, user.id, { cause_id: row.id }))).toBe(alive.has(row));
            if (alive.has(row)) causes.set(user, row);
          } else {
            const chosen = kind === "delete" ? [row] : [row, rows[second]];
            const done =
              kind === "delete"
                ? cases.remove(scope, row.id)
                : cases.removeMany(
                    scope,
                    chosen.map(({ id }) => [id, 1]),
                  );
            expect(await succeeds(done)).toBe(!chosen.some(isUsed) && (kind === "deleteMany" || alive.has(row)));
            if (!chosen.some(isUsed)) for (const one of chosen) alive.delete(one);
          }
          expect(await titles({})).toEqual([...[...alive].map(({ title }) => title), "User", "User"]);
          for (const one of rows) expect(await seesSteps(team, one.id)).toBe(alive.has(one));
        }

        await finishErasing();
        for (const [index, row] of rows.entries()) expect(await stored(row.id)).toBe(alive.has(row) ? sizes[index] : 0);
      },
    ),
    { seed: 20270101, numRuns: 6 },
  ));
