import { expect, test } from "vitest";
import { makeUser, scopeOf, sql } from "@/tests/support/data";
import { everyRow, page } from "./paging";

test("rows with one value, even one that looks like a filter, are each listed exactly once", async () => {
  const user = await makeUser();
  await sql(
    "insert into test_notes (workspace_id, title) select $1, $2 from generate_series(1, 1201)",
    user.workspace,
    'a"),id.not.is.null',
  );
  const { db } = await scopeOf(user);
  const ids = [];
  for await (const { id } of everyRow(() => db.from("test_notes").select("id, title"), ["title", "id"])) ids.push(id);
  expect([ids.length, new Set(ids).size]).toEqual([1201, 1201]);
});

test.each(["nonsense", btoa('["updated_at","x","y"]'), btoa('["updated_at","2020-01-01","a\\"),id.not.is.null"]')])(
  "the cursor %s is refused",
  async (cursor) => {
    const { db } = await scopeOf(await makeUser());
    await expect(page(db.from("test_notes").select(), { by: ["updated_at", "id"], cursor })).rejects.toThrow(
      "page link is not valid",
    );
  },
);
