// The rule: whatever a project changed either stands after an upgrade or is reported, and the offered SQL brings it back.
import fc from "fast-check";
import { expect, test } from "vitest";
import { withClient } from "../db/connect";
import { conflictsIn, restoring, settling } from "./conflicts";
import { readObjects } from "./objects";

const BASE = `
  create schema duel; set local search_path = duel, public;
  create type kind as enum ('a');
  create table t (n int);
  create policy p on t for select using (n = 0);
  create function f() returns int language sql return 0;
  grant execute on function f to authenticated;
  insert into private.permissions (name, least_role) values ('duel:read', 'viewer')`;

/** By the thing that they touch. `n` is 1 in the project and 2 upstream. */
const CHANGES = {
  "function duel.f": [
    (n) => `create or replace function f() returns int language sql return ${n}`,
    (n) => `drop function f; create function f(n int default 0) returns int language sql return ${n}`,
    () =>
      "drop function f; create function f() returns int language sql return 0; grant execute on function f to authenticated",
    () => "revoke execute on function f from authenticated",
    () => "alter function f security definer",
    () => "drop function f",
    (n) => `drop function f; create function f() returns text language sql return '${n}'`,
  ],
  "on duel.t": [
    (n) => `alter policy p on t using (n = ${n})`,
    (n) => `drop policy p on t; create policy p${n} on t for select using (n = ${n})`,
    (n) => `alter policy p on t rename to p${n}`,
    () => "drop policy p on t; create policy p on t for select using (n = 0)",
  ],
  "permission duel:read": [
    (n) => `update private.permissions set least_role = '${n === 1 ? "admin" : "editor"}' where name = 'duel:read'`,
  ],
  // Both of these can always stand.
  none: [
    (n) => `alter table t add c${n} int`,
    (n) => `create policy r${n} on t as restrictive using (n > ${n})`,
    (n) => `alter type kind add value 'v${n}'`,
  ],
};

const side = fc.record(
  Object.fromEntries(Object.entries(CHANGES).map(([thing, ways]) => [thing, fc.nat(ways.length - 1)])),
  { requiredKeys: [] },
);
const script = (chosen, n) =>
  Object.entries(chosen)
    .map(([thing, way]) => CHANGES[thing][way](n))
    .join(";") + ";";

/** Takes the project's side of each conflict marker. */
const resolved = (text) => text.replace(/^<{7}.*\n([^]*?)^\|{7}[^]*?^>{7}.*\n/gm, "$1");

test("over random changes on both sides, none of the project's is lost in silence", { timeout: 600_000 }, () =>
  withClient(process.env.DATABASE_URL, async (sql) => {
    async function schemaAfter(...scripts) {
      try {
        await sql.query(["begin", BASE, ...scripts].join("\n;"));
        const objects = (await readObjects(sql)).filter(({ subject }) => subject.startsWith("duel"));
        return objects.map((object) => ({ ...object, source: object.sql, comment: "" }));
      } catch {
        return undefined;
      } finally {
        await sql.query("rollback");
      }
    }
    const about = (thing, objects) =>
      objects.filter(({ label }) => label.includes(thing) && !/^policy "r/.test(label)).map(({ sql }) => sql);
    const base = await schemaAfter();

    const property = fc.asyncProperty(side, side, async (own, upstream) => {
      const [ours, theirs] = [await schemaAfter(script(own, 1)), await schemaAfter(script(upstream, 2))];
      const steps = [script(own, 1), script(upstream, 2)];
      let upgraded = await schemaAfter(...steps);
      if (!upgraded) {
        steps.splice(1, 0, ...conflictsIn({ base, ours, theirs }).map(restoring));
        // A migration that only makes an object again shows no change, so making room for it is left to a person.
        if (!(upgraded = await schemaAfter(...steps)))
          return void expect(upstream["function duel.f"] === 2 || upstream["on duel.t"] === 3).toBe(true);
      }
      const conflicts = conflictsIn({ base, ours, theirs, upgraded });
      const things = Object.keys(CHANGES).slice(0, -1);
      const isContested = (thing) => conflicts.some(({ title }) => title.includes(thing));
      expect(conflicts).toHaveLength(things.filter(isContested).length);

      for (const thing of things) {
        const [was, mine, result] = [base, ours, upgraded].map((objects) => about(thing, objects));
        if (!(thing in own && thing in upstream)) expect(isContested(thing), thing).toBe(false);
        if (isContested(thing)) continue;
        expect(result).toEqual(expect.arrayContaining(mine.filter((text) => !was.includes(text))));
        expect(result.filter((text) => was.includes(text) && !mine.includes(text))).toEqual([]);
      }

      // Had upstream's changes been turned down, the offered SQL would give exactly the project's version.
      const declined = conflicts.map((conflict) => resolved(settling({ ...conflict, theirs: conflict.base })));
      const settled = await schemaAfter(...steps, ...declined);
      for (const thing of things.filter(isContested)) expect(about(thing, settled), thing).toEqual(about(thing, ours));
    });
    await fc.assert(property, { seed: 7, numRuns: Number(process.env.SEQUENCES ?? 40) });
  }),
);
