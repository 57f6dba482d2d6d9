import { expect, test } from "vitest";
import { makeRole, makeTeam, makeUser, rpc, value } from "@/tests/support/data";
import { directoryOf, signInThrough } from "@/tests/support/directory";

async function start() {
  const directory = await directoryOf();
  const { team } = directory;
  const call = (name, args) => rpc(team, name, { p_workspace_id: team.workspace, ...args });
  return {
    ...directory,
    asOwner: call,
    roleOf: (name) =>
      value(
        "select private.member_role($1, (select id from users where email = $2))",
        team.workspace,
        `${name}@${team.domain}`,
      ),
    async group(displayName, member, p_defined_role) {
      const { id } = await directory.call("POST", "/Groups", { displayName, members: [{ value: member }] });
      await call("scim_map_group", { p_id: id, p_defined_role });
      return id;
    },
  };
}

test("people who join by the provider or the directory get a default role that the team defined", async () => {
  const { team, asOwner, add, roleOf } = await start();
  const [guest, foreign] = [await makeRole(team.workspace, []), await makeRole(await makeTeam(await makeUser()), [])];
  expect((await asOwner("sso_set_role", { p_defined_role: foreign })).status).toBe(422);
  expect((await asOwner("sso_set_role", { p_defined_role: "owner" })).ok).toBe(false);
  await asOwner("sso_set_role", { p_defined_role: guest });
  await add("ann");
  await signInThrough(team, "bo", `bo@${team.domain}`);
  expect([await roleOf("ann"), await roleOf("bo")]).toEqual([guest, guest]);
  const deleted = await asOwner("delete_role_definition", { p_id: guest, p_version: 1, p_move_to: "viewer" });
  expect([deleted.body.message, await roleOf("bo")]).toEqual([expect.stringContaining("Single sign-on"), guest]);
});

test("a group cannot be given another team's role, or one that does not exist", async () => {
  const { asOwner, call } = await start();
  // It has no members, so no membership's own check answers first.
  const { id: p_id } = await call("POST", "/Groups", { displayName: "Staff" });
  for (const p_defined_role of [await makeRole(await makeTeam(await makeUser()), []), "none"])
    expect((await asOwner("scim_map_group", { p_id, p_defined_role })).status).toBe(422);
});

test("of two groups' roles the one with more permissions holds, also after one is changed, and not by hand", async () => {
  const { team, asOwner, add, group, roleOf, call } = await start();
  const [small, large] = [await makeRole(team.workspace, []), await makeRole(team.workspace, ["test_notes:read"])];
  const ann = await add("ann");
  const [first] = [await group("Small", ann, small), await group("Large", ann, large)];
  expect(await roleOf("ann")).toBe(large);

  const p_user_id = await value("select id from users where email = $1", `ann@${team.domain}`);
  for (const given of [{ p_defined_role: small }, { p_role: "viewer" }])
    expect((await asOwner("set_role", { p_user_id, ...given })).status).toBe(409);

  const grown = { p_id: small, p_version: 1, p_name: "Grown", p_permissions: ["test_cases:read"], p_max: 9 };
  await asOwner("save_role_definition", grown);
  expect(await roleOf("ann")).toBe(small);
  await call("DELETE", `/Groups/${first}`);
  expect(await roleOf("ann")).toBe(large);
  expect((await asOwner("delete_role_definition", { p_id: small, p_version: 2 })).ok).toBe(true);
  expect((await asOwner("delete_workspace")).ok).toBe(true);
});
