import { setImmediate as tick } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { cases, startTeam } from "@/tests/support/cases";
import { makeMember, makeUser, times, value } from "@/tests/support/data";
import { madeOnce } from "../cache";
import { config } from "../config";
import { callerDb } from "../db/caller";
import { inTurn } from "../db/turns";
import { renderMarkdown } from "../markdown/render";
import { requestStore } from "../request";
import { sharedOut } from "./shares";

const inRequest = (address, run) => requestStore.run({ id: crypto.randomUUID(), address }, run);

test("in any order of starts, ends and failures, a tenant runs no more than its share, and waits only for itself", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom("start", "start", "end", "fail"), fc.nat(2)), { maxLength: 60, size: "max" }),
      async (steps) => {
        const run = sharedOut(crypto.randomUUID(), { each: 2, waiting: 3 });
        const tenants = [0, 1, 2].map(() => ({ running: [], admitted: 0 }));
        for (const [kind, index] of steps) {
          const tenant = tenants[index];
          let status;
          if (kind === "start")
            run(`${index}`, () => new Promise((end, fail) => tenant.running.push({ end, fail }))).catch(
              (error) => (status = error?.status),
            );
          else if (tenant.running.length) {
            tenant.running.shift()[kind]();
            tenant.admitted--;
          }
          await tick();
          if (kind === "start") expect(status).toBe(tenant.admitted < 5 ? void tenant.admitted++ : 503);
          expect(tenants.map(({ running }) => running.length)).toEqual(
            tenants.map(({ admitted }) => Math.min(2, admitted)),
          );
        }
      },
    ),
    { seed: 20261225 },
  ));

test("a team whose queries all hang leaves the Data API's connections to others", async () => {
  const { team, add } = await startTeam();
  const { id } = await add("Locked");
  const scopeOf = (user, workspaceId) => ({
    userId: user.id,
    workspaceId,
    db: callerDb({ sub: user.id, session_id: user.sessionId, workspace_id: workspaceId }),
  });
  const [members, other] = [await times(6, () => makeMember(team.workspace, "editor")), await makeUser()];
  const blocked = () => value("select count(distinct pid)::int from pg_locks where not granted");
  let saves;
  await withClient(process.env.DATABASE_URL, async (sql) => {
    await sql.query(`begin; select from test_cases where id = '${id}' for update`);
    saves = times(24, (n) =>
      inRequest("a", () => cases.update(scopeOf(members[n % 6], team.workspace), id, { weight: n })),
    );
    await expect.poll(blocked, { timeout: 5000 }).toBeGreaterThanOrEqual(config.shares.workspaceQueries.each);
    expect((await cases.list(scopeOf(other, other.workspace))).rows).toEqual([]);
    expect(await blocked()).toBe(config.shares.workspaceQueries.each);
  });
  expect(await saves).toHaveLength(24);
});

test("one person cannot use up a workspace's turns, and one request's queries go out together", async () => {
  const [started, ends] = [[], []];
  const query = (person) =>
    inTurn(
      () => ({ person, workspace: "shared" }),
      () => new Promise((end) => (started.push(person), ends.push(end))),
    );
  for (let n = 0; n < 20; n++) void inRequest("a", () => query("stranger"));
  void inRequest("b", () => times(12, () => query("member")));
  await tick();
  expect(["stranger", "member"].map((who) => started.filter((person) => person === who).length)).toEqual([
    config.shares.personQueries.each,
    12,
  ]);
  while (ends.length) {
    ends.pop()();
    await tick();
  }
  expect(started).toHaveLength(32);
});

test("a short text is rendered ahead of long ones, and of another tenant's backlog", async () => {
  const done = [];
  const render = (who, text) => inRequest(who, () => renderMarkdown(text)).then(() => done.push(who));
  await render("warm-up", "a");
  const heavy = [render("long", "*a* b\n\n".repeat(9000)), ...Array.from({ length: 30 }, () => render("many", "b"))];
  await Promise.all([render("other", "c"), ...heavy]);
  expect(done.indexOf("other")).toBeLessThan(10);
  expect(done.indexOf("other")).toBeLessThan(done.indexOf("long"));
});

test("thirty who ask for a costly value share one making of it, and a failure is not kept", async () => {
  const cached = madeOnce("test", { max: 5, ttl: 60_000 });
  let makings = 0;
  await expect(cached("key", () => Promise.reject(new Error("Busy")))).rejects.toThrow("Busy");
  expect(await times(30, () => cached("key", () => tick(`made ${++makings}`)))).toEqual(Array(30).fill("made 1"));
});
