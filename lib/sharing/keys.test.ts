import { expect, test } from "vitest";
import { addKey, makeUser, rpc } from "@/tests/support/data";

test("a key that may create rows cannot see or change their public form", async () => {
  const user = await makeUser();
  const key = await addKey(user, ["test_cases:read", "test_cases:write"]);
  const ask = async (caller) =>
    (await rpc(caller, "form_settings", { p_workspace_id: user.workspace, p_table: "test_cases" })).ok;
  expect([await ask(user), await ask(key)]).toEqual([true, false]);
});
