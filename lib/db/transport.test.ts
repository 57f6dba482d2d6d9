import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { cases, startTeam } from "@/tests/support/cases";

test("a write that outlasts the database's own limit is rolled back, and says so", { timeout: 40_000 }, async () => {
  const { scope, add } = await startTeam();
  const { id } = await add("Before");
  await withClient(process.env.DATABASE_URL, async (sql) => {
    await sql.query(`begin; select from test_cases where id = '${id}' for update`);
    await expect(cases.update(scope, id, { title: "After" })).rejects.toThrow("nothing was changed");
  });
  expect(await cases.update(scope, id, { done: true })).toMatchObject({ title: "Before", version: 2 });
});
