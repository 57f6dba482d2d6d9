import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { makeUser } from "@/tests/support/data";

/** The scopes of a key for which `ticked` was chosen, in a transaction that is never committed. */
async function scopesFor(ticked, declared = "") {
  const { id, sessionId, workspace } = await makeUser();
  return withClient(process.env.DATABASE_URL, async (sql) => {
    await sql.query(`begin; insert into private.permissions (name, least_role, for_keys)
      select 'gadgets:' || verb, 'viewer', true from unnest('{read,write,manage,export}'::text[]) verb; ${declared}`);
    await sql.query("select set_config('request.jwt.claims', $1, true)", [{ sub: id, session_id: sessionId }]);
    const { rows } = await sql.query("select scopes from private.new_key($1, 'key', $2, $3, 60)", [
      workspace,
      randomUUID(),
      [`gadgets:${ticked}`],
    ]);
    return rows[0].scopes.map((scope) => scope.split(":")[1]).join(" ");
  });
}

test.each([
  ["read", "read"],
  ["write", "read write"],
  ["manage", "manage read write"],
  ["export", "export read"],
])("where all have one least role, ticking %s gives %s", async (ticked, given) =>
  expect(await scopesFor(ticked)).toBe(given),
);

test("a declaration replaces the default", async () => {
  expect(
    await scopesFor(
      "write",
      "update private.permissions set implies = '{gadgets:export}' where name = 'gadgets:write'",
    ),
  ).toBe("export write");
});
