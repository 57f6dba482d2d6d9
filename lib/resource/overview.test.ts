import { expect, test } from "vitest";
import { OWN_ONLY, startTeam } from "@/tests/support/cases";
import { sql } from "@/tests/support/data";
import { config } from "../config";
import { fillCards } from "./overview";

const of = { title: "Cases", table: "test_cases", needs: "test_cases:read:own", owners: ["author_id", "assignee_id"] };
const CARDS = [
  { ...of, show: "count" },
  { ...of, show: "rows", filter: { assignee_id: "me,none", done: "false" } },
  { ...of, show: { by: "title", values: ["a", "it's"] } },
];
const countsOf = async (scope, cards = CARDS) =>
  (await fillCards(scope, cards)).cards.map(({ tallies }) => tallies.map(({ count }) => count));

test("each card counts what its viewer may read, and its filter finds the same rows in the list", async () => {
  const { scope, add, memberWith, titles } = await startTeam();
  const [contractor, nobody, stranger] = [await memberWith(OWN_ONLY), await memberWith([]), (await startTeam()).scope];
  expect(await fillCards(scope, CARDS)).toMatchObject({ hasRows: false });
  await add("a");
  expect([(await fillCards(scope, CARDS)).hasRows, (await fillCards(contractor, CARDS)).hasRows]).toEqual([
    true,
    false,
  ]);
  await add("a", { assignee_id: contractor.userId, done: true });
  const { id } = await add("it's", { assignee_id: contractor.userId });

  expect([await countsOf(scope), await countsOf(contractor), await countsOf(nobody)]).toEqual([
    [[3], [1], [2, 1]],
    [[2], [1], [1, 1]],
    [],
  ]);
  expect((await fillCards(contractor, CARDS)).cards[1].tallies[0].rows).toEqual([{ id, name: "it's" }]);
  for (const as of [scope, contractor])
    for (const { filter, count } of (await fillCards(as, CARDS)).cards.flatMap(({ tallies }) => tallies))
      expect(await titles(filter, as)).toHaveLength(count);

  // A card that says the wrong thing counts no more.
  const careless = [{ ...of, show: "count", needs: "workspace:read", owners: [] }];
  expect([
    await countsOf(contractor, careless),
    await countsOf(nobody, careless),
    await countsOf({ ...stranger, workspaceId: scope.workspaceId }, careless),
  ]).toEqual([[[2]], [[0]], []]);
});

test("weeks run from Monday to Sunday, and a count stops at the cap and says so", async () => {
  const { scope } = await startTeam();
  const addAt = (time, count) =>
    sql(
      "insert into test_notes (workspace_id, title, created_at) select $1, 'x', $2 from generate_series(1, $3)",
      scope.workspaceId,
      time,
      count,
    );
  await addAt("2030-01-06T23:59:59Z", 2);
  await addAt("2030-01-07T00:00:00Z", config.overviewCap + 1);
  const weekly = { title: "Notes", table: "test_notes", needs: "test_notes:read", show: "weeks" };
  const [{ tallies }] = (await fillCards(scope, [weekly], new Date("2030-01-13T12:00Z"))).cards;
  expect(tallies.slice(-3)).toMatchObject([
    { count: 0 },
    {
      key: "2029-12-31",
      count: 2,
      isCapped: false,
      filter: { "created_at.from": "2029-12-31", "created_at.to": "2030-01-06" },
    },
    { key: "2030-01-07", count: config.overviewCap, isCapped: true },
  ]);
});
