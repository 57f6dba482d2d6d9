import { expect, test } from "vitest";
import { dataApi, makeUser, sql } from "@/tests/support/data";
import { makeTenant } from "./probe";

/** The core's columns that decide access or record what happened. Not even their row's owner may write them. */
const FIXED = {
  users: ["id", "email", "is_admin", "suspended_at"],
  sessions: [
    "user_id",
    "assurance",
    "pending",
    "confirmed_at",
    "factor_shown_at",
    "expires_at",
    "only_workspace_id",
    "vouched",
  ],
  workspaces: ["personal_user_id", "suspended_at", "requires_second_factor", "requires_provider"],
  memberships: ["user_id", "role", "defined_role"],
  invitations: ["email", "role", "defined_role", "expires_at"],
  api_keys: ["user_id", "scopes", "assurance", "expires_at"],
  webhooks: ["url"],
  files: ["author_id", "type", "size"],
  audit_events: ["actor_id", "action", "details"],
  test_notes: ["workspace_id", "author_id", "audience", "version"],
};
const HIDDEN = { users: ["is_admin", "suspended_at"], audit_events: ["hash"] };
const DENIED = "42501";

test("a row's owner reads and writes the columns that are granted, and is refused the others", async () => {
  const owner = await makeTenant();
  const codeOf = async (...request) => (await dataApi(owner, ...request)).body?.code;
  for (const [table, columns] of Object.entries(FIXED))
    for (const column of columns)
      expect(await codeOf("PATCH", table, { [column]: null }), `${table}.${column}`).toBe(DENIED);
  for (const [table, columns] of Object.entries(HIDDEN))
    for (const query of columns.flatMap((column) => [`select=${column}`, `select=id&${column}=is.null`]))
      expect(await codeOf("GET", `${table}?${query}`), `${table}?${query}`).toBe(DENIED);

  const note = { workspace_id: owner.workspace, title: "Mine" };
  expect(await codeOf("POST", "test_notes", { ...note, author_id: (await makeUser()).id })).toBe(DENIED);
  expect(await codeOf("POST", "test_notes", note)).toBeUndefined();
  await dataApi(owner, "PATCH", `users?id=eq.${owner.id}`, { name: "Renamed" });
  expect(await sql("select name from users where id = $1", owner.id)).toEqual([{ name: "Renamed" }]);
  expect((await dataApi(owner, "GET", "users?select=name")).body).toEqual([{ name: "Renamed" }]);
});
