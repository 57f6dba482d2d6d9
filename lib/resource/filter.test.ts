import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { caseSchema, cases, OWN_ONLY, startTeam } from "@/tests/support/cases";
import { sql } from "@/tests/support/data";
import { parseInput } from "../guard/input";
import { changeEach } from "./change";
import * as field from "./fields";
import { changingOf, filterFrom, filterOf, queryFrom } from "./input";
import { workspaceTable } from "./table";

// The tests' table has no enum, so its titles stand in for one.
const schema = caseSchema.extend({ title: field.choice("Title", ["new", "done", "none", "a,b"]) });
const table = workspaceTable({ name: "test_cases", noun: "case", columns: "id, number, version, created_at", schema });
const filter = filterOf(schema, {
  match: ["title", "assignee_id", "related_ids", "done"],
  sort: ["due", "seen_at", "amount"],
});

test("any mix of several values, me, none and ranges finds exactly the rows that it describes", async () => {
  const { scope, add, memberWith } = await startTeam();
  const other = (await memberWith(OWN_ONLY)).userId;
  const rows = [];
  for (let n = 0; n < 24; n++)
    rows.push(
      await add(["new", "done", "none"][n % 3], {
        assignee_id: [scope.userId, other, null, null][n % 4],
        due: n % 5 ? `2030-01-0${n % 5}` : null,
        related_ids:
          n > 2
            ? rows
                .slice(0, 2)
                .filter((_row, place) => n & (4 << place))
                .map(({ id }) => id)
            : [],
      }),
    );
  const some = (values) => fc.subarray(values, { minLength: 1 }).map((chosen) => chosen.join());
  const day = fc.constantFrom("2030-01-02", "2030-01-03");
  const queries = fc.record(
    {
      title: some(["new", "done", "none"]),
      assignee_id: some(["me", "none", other]),
      related_ids: some(["none", rows[0].id, rows[1].id]),
      "due.from": day,
      "due.to": day,
    },
    { requiredKeys: [] },
  );
  const among = (text, ...values) => !text || values.some((value) => text.split(",").includes(value));
  const matches = (row, query) =>
    among(query.title, row.title) &&
    among(query.assignee_id, row.assignee_id === scope.userId ? "me" : (row.assignee_id ?? "none")) &&
    among(query.related_ids, ...(row.related_ids.length ? row.related_ids : ["none"])) &&
    (!query["due.from"] || row.due >= query["due.from"]) &&
    (!query["due.to"] || (row.due && row.due <= query["due.to"]));

  await fc.assert(
    fc.asyncProperty(queries, async (query) => {
      const parsed = filterFrom(filter, query);
      expect([queryFrom(parsed), parseInput(filter, query)]).toEqual([query, parsed]);
      const found = (await table.list(scope, { ...parsed, sort: "created_at" }, 50)).rows;
      expect(found.map(({ id }) => id)).toEqual(rows.filter((row) => matches(row, query)).map(({ id }) => id));
    }),
    { seed: 30, numRuns: 80 },
  );
});

test("a range of days on a moment runs from midnight to midnight in the reader's zone", async () => {
  const { add, titles } = await startTeam();
  for (const time of ["01T10:59:59", "01T11:00:00", "02T10:59:59", "02T11:00:00"])
    await add(time, { seen_at: `2030-01-${time}Z` });
  const day = { "seen_at.from": "2030-01-02", "seen_at.to": "2030-01-02" };
  expect(await titles({ ...day, _zone: "Pacific/Auckland" })).toEqual(["01T11:00:00", "02T10:59:59"]);
  expect(await titles(day)).toEqual(["02T10:59:59", "02T11:00:00"]);
  expect(await titles({ "seen_at.to": "2030-01-02T00:00:00+13:00" })).toEqual(["01T10:59:59", "01T11:00:00"]);
});

test("a comma parts values only where a field takes several", async () => {
  const { scope, add, titles } = await startTeam();
  for (const title of ["a,b", "a", "b"]) await add(title);
  expect([
    await titles({ title: "a,b" }),
    (await table.list(scope, filterFrom(filter, { title: "a,b" }))).rows.length,
  ]).toEqual([["a,b"], 1]);
});

test.each([
  [{ title: "new,old" }, "must be one of"],
  [{ title: "new," }, "must be one of"],
  [{ assignee_id: "me,x),id.not.is.null" }, 'takes ids, "me" or "none"'],
  [{ assignee_id: Array(21).fill("me").join() }, "at most 20"],
  [{ "due.from": "2030-02-30" }, "takes a day"],
  [{ "created_at.to": "9999-12-31" }, "takes a day"],
  [{ "amount.from": "1" }, "no field named"],
])("the API refuses %j by its cause, and a page drops it", (query, cause) => {
  expect(() => parseInput(filter, query)).toThrow(cause);
  expect(filterFrom(filter, query)).toEqual({});
});

test("a change in place takes enums and references, and leaves alone those that it is not given", () => {
  const input = changingOf(z.object({ ...schema.shape, level: field.choice("Level", ["low"]).default("low") }));
  expect(parseInput(input, { assignee_id: "" })).toEqual({ assignee_id: null, rows: [] });
  expect(() => parseInput(input, { amount: "1" })).toThrow("no field named");
});

test("of several ticked rows, those that are stale or not the caller's stay as they are, and the answer says so", async () => {
  const { add, memberWith, scope } = await startTeam();
  const lead = await memberWith(["test_cases:read", "test_cases:update:own"]);
  const own = { assignee_id: lead.userId };
  const rows = [await add("Stale", own), await add("Another's"), await add("Fresh", own)];
  await cases.update(scope, rows[0].id, { weight: 1 });
  const change = (ticked) =>
    changeEach(
      lead,
      cases.update,
      ticked.map(({ id }) => [id, 1]),
      { done: true },
    );
  await expect(change(rows)).rejects.toMatchObject({
    status: 409,
    message: expect.stringMatching(/^Changed 1 of 3 rows.*Someone changed it/),
  });
  await expect(change([rows[1]])).rejects.toMatchObject({ status: 403 });
  await expect(change([])).rejects.toMatchObject({ status: 422 });
  expect(await sql("select title from test_cases where done and workspace_id = $1", scope.workspaceId)).toEqual([
    { title: "Fresh" },
  ]);
});
