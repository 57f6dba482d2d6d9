import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import {
  dataApi,
  join,
  makeMember,
  makeRole,
  makeTeam,
  makeUser,
  newEmail,
  rpc,
  sql,
  value,
} from "@/tests/support/data";

async function start() {
  const owner = await makeUser();
  const workspace = await makeTeam(owner);
  const call = (name, args, as = owner) => rpc(as, name, { p_workspace_id: workspace, ...args });
  const save = (p_name, p_permissions, more = {}) =>
    call("save_role_definition", { p_name, p_permissions, p_max: 3, ...more });
  const roleOf = (user) => value("select private.member_role($1, $2)", workspace, user.id);
  return { owner, workspace, call, save, roleOf };
}

/** The answer to a query after a change that is never committed. */
const after = (change, query) =>
  withClient(
    process.env.DATABASE_URL,
    async (db) => Object.values((await db.query(`begin; ${change}; ${query}`)).at(-1).rows[0])[0],
  );

test.each([
  [["test_cases:update"], "also needs test_cases:read."],
  [["test_cases:read:own", "test_cases:write"], "also needs test_cases:read."],
  [["test_cases:create"], "also needs test_cases:read:own."],
  [["test_notes:write"], "also needs test_notes:read."],
  [["members:manage"], "also needs members:list."],
  [["workspace:delete"], "Only an owner"],
  [["test_notes:read:own"], "There is no test_notes:read:own permission"],
])("a role with %j is refused", async (permissions, words) => {
  expect((await (await start()).save("Odd", permissions)).body).toMatchObject({
    code: "PT422",
    message: expect.stringContaining(words),
  });
});

test("a narrow permission never passes for the wide one, and all three verbs make `write`", async () => {
  const { workspace } = await start();
  const held = async (...verbs) =>
    (
      await value(
        "select private.role_permissions($1)",
        await makeRole(
          workspace,
          verbs.map((verb) => `test_cases:${verb}`),
        ),
      )
    )
      .map((name) => name.replace("test_cases:", ""))
      .join(" ");
  expect(await held("read:own", "create", "update:own", "delete:own")).toBe(
    "create delete:own read:own update:own workspace:read",
  );
  expect(await held("read", "create", "update", "delete")).toBe(await held("read", "write"));
  expect(await held("read", "write")).toMatch(/ write /);
});

test("a built-in role follows the least role of the whole, of reading, and of a part that has its own", async () => {
  const editors = (change) =>
    after(
      change,
      "select array(select p from unnest(private.role_permissions('editor')) p where p ~ '^test_cases:.*(ate|ete)$')",
    );
  const raise = (name) => `update private.permissions set least_role = 'admin' where name = 'test_cases:${name}'`;
  expect([await editors(raise("write")), await editors(raise("read"))]).toEqual([[], []]);
  expect(await editors("insert into private.permissions values ('test_cases:delete', 'admin')")).toEqual([
    "test_cases:create",
    "test_cases:update",
  ]);
});

test("a defined role gains nothing from a new resource, or from one that takes a removed one's name", async () => {
  const role = await makeRole((await start()).workspace, ["test_notes:read"]);
  const change =
    "select private.retire_permissions('test_notes'); insert into private.permissions values ('test_notes:read', 'viewer'), ('novelties:read', 'viewer')";
  expect(await after(change, `select private.role_permissions('${role}')`)).toEqual(["workspace:read"]);
});

test("a name is taken once, whatever its case, and a team has only so many roles", async () => {
  const { save } = await start();
  const statuses = [];
  for (const name of ["Café", "CAFÉ", "Owner", "Two", "Three", "Four"]) statuses.push((await save(name, [])).status);
  expect(statuses).toEqual([200, 409, 409, 200, 200, 409]);
});

test("a change is audited, holds at the next query, and is refused from a stale page", async () => {
  const { workspace, save } = await start();
  const p_id = (await save("Guest", [])).body;
  const member = await makeMember(workspace, p_id);
  const sees = async () => (await dataApi(member, "GET", `memberships?workspace_id=eq.${workspace}`)).body.length;
  expect([await sees(), (await save("Colleague", ["members:list"], { p_id, p_version: 1 })).ok, await sees()]).toEqual([
    1,
    true,
    2,
  ]);
  expect((await save("Guest", [], { p_id, p_version: 1 })).status).toBe(409);
  expect(
    await value("select details from audit_events where action = 'workspace.role_changed' and target_id = $1", p_id),
  ).toEqual({
    name: "Colleague",
    was_called: "Guest",
    added: ["members:list"],
    removed: [],
  });
});

test.each([
  ["its role has grown", "given", ["test_cases:read", "test_notes:read"]],
  ["its sender's role has shrunk", "senders", ["members:list", "members:manage"]],
])("an invitation that would give more than its sender holds is void: %s", async (_when, changed, permissions) => {
  const { workspace, call, save, roleOf } = await start();
  const roles = {
    given: await makeRole(workspace, ["test_cases:read"]),
    senders: await makeRole(workspace, ["members:list", "members:manage", "test_cases:read"]),
  };
  const [sender, joiner] = [await makeMember(workspace, roles.senders), await makeUser()];
  const invited = { p_email: joiner.email, p_role: "viewer", p_defined_role: roles.given, p_seconds: 60 };
  await call("invite_member", invited, sender);
  const offered = async () => (await rpc(joiner, "current_viewer")).body.invitations;
  const [{ id }] = await offered();

  expect((await save("Changed", permissions, { p_id: roles[changed], p_version: 1 })).ok).toBe(true);
  expect(await offered()).toEqual([]);
  expect((await rpc(joiner, "answer_invitation", { p_id: id, p_accept: true })).ok).toBe(false);
  expect(await roleOf(joiner)).toBeNull();
});

test("an invitation gives its role, and a role in use goes only with its people and invitations moved", async () => {
  const { workspace, call, roleOf } = await start();
  const [p_id, joiner] = [await makeRole(workspace, [], "Guest"), await makeUser()];
  const invite = (p_email) => call("invite_member", { p_email, p_role: "viewer", p_defined_role: p_id, p_seconds: 60 });
  await invite(joiner.email);
  const [invitation] = (await rpc(joiner, "current_viewer")).body.invitations;
  await rpc(joiner, "answer_invitation", { p_id: invitation.id, p_accept: true });
  expect([invitation.roleName, await roleOf(joiner)]).toEqual(["Guest", p_id]);

  await invite(newEmail());
  const remove = async (p_move_to) => (await call("delete_role_definition", { p_id, p_version: 1, p_move_to })).status;
  expect([
    await remove(),
    await remove(p_id),
    await remove("nothing"),
    await remove("editor"),
    await remove("editor"),
  ]).toEqual([409, 409, 422, 204, 404]);
  expect([
    await roleOf(joiner),
    await sql("select role, defined_role from invitations where workspace_id = $1", workspace),
  ]).toEqual(["editor", [{ role: "editor", defined_role: null }]]);
});

test("another team's role cannot be given, changed or deleted", async () => {
  const [{ workspace, call, save }, other] = [await start(), await start()];
  const [p_id, member] = [await makeRole(other.workspace, []), await makeMember(workspace, "viewer")];
  expect([
    (await call("set_role", { p_user_id: member.id, p_defined_role: p_id })).status,
    (await save("Taken", [], { p_id, p_version: 1 })).status,
    (await call("delete_role_definition", { p_id, p_version: 1 })).status,
  ]).toEqual([422, 404, 404]);
  await expect(join(workspace, await makeUser(), p_id)).rejects.toThrow("no such role");
});

test("SQL that knows only `role` sees the lowest one, and ends a defined role by setting another", async () => {
  const { workspace, call, roleOf } = await start();
  const role = await makeRole(workspace, ["test_notes:read", "test_notes:write"]);
  const member = await makeMember(workspace, role);
  expect(await value("select private.role_of($1, $2) = enum_first(null::workspace_role)", workspace, member.id)).toBe(
    true,
  );
  expect((await call("set_role", { p_user_id: member.id, p_role: "admin", p_seen: "viewer" })).status).toBe(409);
  await sql("update memberships set role = 'admin' where workspace_id = $1 and user_id = $2", workspace, member.id);
  expect(await roleOf(member)).toBe("admin");
  await call("set_role", { p_user_id: member.id, p_defined_role: role });
  await call("set_role", { p_user_id: member.id, p_role: "viewer" });
  expect(await roleOf(member)).toBe("viewer");
});

test("a team whose roles are in use can be deleted", async () => {
  const { workspace, call } = await start();
  await makeMember(workspace, await makeRole(workspace, []));
  expect((await call("delete_workspace")).ok).toBe(true);
});
