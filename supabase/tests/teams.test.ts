import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { z } from "zod";
import { workspaceTable } from "@/lib/resource/table";
import { sha256 } from "@/lib/security/tokens";
import {
  addInvitation,
  addKey,
  dataApi,
  insert,
  makeMember,
  makeNote,
  makeTeam,
  makeUser,
  rpc,
  scopeOf,
  sql,
  times,
  value,
} from "@/tests/support/data";
import { makeTenant } from "./probe";

const owners = (workspace) =>
  value("select count(*)::int from memberships where workspace_id = $1 and role = 'owner'", workspace);

test("the role table in the docs is the database's", async () => {
  const rows = [...readFileSync("docs/teams.md", "utf8").matchAll(/^\| (\w+) +\| (`.*`)/gm)];
  const documented = rows.flatMap(([, role, names]) => names.match(/[\w:]+/g).map((name) => `${name} ${role}`));
  expect(documented.sort(), "Run `npm run db:types`").toEqual(
    (await sql("select name || ' ' || least_role as line from private.permissions where name !~ '^test_'"))
      .map(({ line }) => line)
      .sort(),
  );
});

test("nobody gives or takes a role above their own", async () => {
  const owner = await makeTenant();
  const p_workspace_id = owner.workspace;
  const admin = await makeMember(p_workspace_id, "admin");
  for (const [name, args] of [
    ["set_role", { p_user_id: admin.id, p_role: "owner" }],
    ["set_role", { p_user_id: owner.id, p_role: "viewer" }],
    ["remove_member", { p_user_id: owner.id }],
    ["transfer_ownership", { p_user_id: admin.id }],
    ["invite_member", { p_email: "a@example.test", p_role: "owner", p_seconds: 60 }],
  ]) {
    expect((await rpc(admin, name, { p_workspace_id, ...args })).body?.message, name).toContain("need the owner role");
  }
});

test("a team keeps an owner when all go at once, by any route", async () => {
  for (let round = 0; round < 5; round++) {
    const first = await makeUser();
    const p_workspace_id = await makeTeam(first);
    const [second, third] = await times(2, () => makeMember(p_workspace_id, "owner"));
    await makeMember(p_workspace_id, "viewer");
    const results = await Promise.all([
      rpc(first, "leave_workspace", { p_workspace_id }),
      rpc(second, "delete_account"),
      rpc(third, "set_role", { p_workspace_id, p_user_id: third.id, p_role: "viewer" }),
    ]);
    expect(results.map(({ status }) => status).sort()).toEqual([204, 204, 409]);
    expect(await owners(p_workspace_id)).toBe(1);
  }
});

test("values that are each valid are refused together if they do not fit one another", async () => {
  const [owner, stranger] = [await makeUser(), await makeUser()];
  const workspace = await makeTeam(owner);
  const [admin, own, foreign] = [
    await makeMember(workspace, "admin"),
    await makeNote({ ...owner, workspace }),
    await makeNote(owner),
  ];
  const add = async (columns) =>
    (await dataApi(owner, "POST", "test_notes", { workspace_id: workspace, title: "A note", ...columns })).status;
  expect([await add({ parent_id: foreign.id }), await add({ parent_id: own.id })]).toEqual([409, 201]);
  expect([await add({ assignee_id: stranger.id }), await add({ assignee_id: admin.id })]).toEqual([409, 201]);

  const setRole = async (by, { id }, p_role, more = {}) =>
    (await rpc(by, "set_role", { p_workspace_id: workspace, p_user_id: id, p_role, ...more })).status;
  expect(await setRole(admin, admin, "owner"), "above their own").toBe(403);
  expect(await setRole(owner, owner, "viewer"), "the last owner").toBe(409);
  expect(await setRole(owner, admin, "viewer", { p_seen: "editor" }), "a role that is out of date").toBe(409);
  expect(await setRole(owner, admin, "viewer", { p_seen: "admin" })).toBe(204);

  const notes = workspaceTable({ name: "test_notes", noun: "note", columns: "id, version", schema: z.object({}) });
  const change = async (version) =>
    notes.update(await scopeOf(owner, workspace), own.id, { title: "Changed" }, version);
  expect(await change(1)).toMatchObject({ version: 2 });
  await expect(change(1)).rejects.toMatchObject({ status: 409 });
});

test("a personal workspace cannot be shared, left or deleted", async () => {
  const user = await makeUser();
  for (const [name, args] of [
    ["leave_workspace"],
    ["delete_workspace"],
    ["invite_member", { p_email: "a@example.test", p_role: "viewer", p_seconds: 60 }],
  ]) {
    expect((await rpc(user, name, { p_workspace_id: user.workspace, ...args })).status, name).toBe(409);
  }
});

test("a deleted user's rows stay with their team, and a team that they were alone in goes", async () => {
  const { workspace } = await makeTenant();
  const editor = await makeMember(workspace, "editor");
  const [note, lonely] = [await makeNote({ ...editor, workspace }), await makeTeam(editor)];
  expect((await rpc(editor, "delete_account")).ok).toBe(true);
  expect(await sql("select author_id from test_notes where id = $1", note.id)).toEqual([{ author_id: null }]);
  expect(await sql("select from workspaces where id = $1", lonely)).toEqual([]);
});

test("RLS closes a team that requires a second factor, or is suspended", async () => {
  const { workspace } = await makeTenant();
  const members = [
    await makeMember(workspace, "admin"),
    await makeMember(workspace, "admin", { session: { assurance: 2 } }),
  ];
  for (const assurance of [1, 2])
    members.push(await addKey({ ...members[1], workspace }, ["test_notes:read"], { assurance }));
  const seen = () =>
    Promise.all(members.map(async (member) => (await dataApi(member, "GET", "test_notes?select=id")).body.length));
  const rule = { p_workspace_id: workspace, p_required: true };
  expect((await rpc(members[0], "require_second_factor", rule)).status).toBe(409);
  expect(await seen()).toEqual([1, 1, 1, 1]);
  await rpc(members[1], "require_second_factor", rule);
  expect(await seen()).toEqual([0, 1, 0, 1]);
  await sql("update workspaces set suspended_at = now() where id = $1", workspace);
  expect(await seen()).toEqual([0, 0, 0, 0]);
});

test.each([
  ["it has expired", "update invitations set expires_at = now() where workspace_id = $1", 410],
  ["it is for another address", "update invitations set email = 'other@example.test' where workspace_id = $1", 403],
  ["its sender was demoted", "update memberships set role = 'editor' where workspace_id = $1 and role = 'admin'", 410],
  ["its sender was removed", "delete from memberships where workspace_id = $1 and role = 'admin'", 410],
  [
    "its sender was suspended",
    "update users set suspended_at = now() where id in (select invited_by from invitations where workspace_id = $1)",
    410,
  ],
  ["nothing changed", "select $1::uuid", 200],
])("accepting an invitation when %s", async (_when, change, status) => {
  const [workspace, user] = [await makeTeam(await makeUser()), await makeUser()];
  const hash = sha256(await addInvitation(workspace, await makeMember(workspace, "admin"), user.email));
  await sql(change, workspace);
  expect((await rpc(user, "accept_invitation", { p_token_hash: hash })).status).toBe(status);
});

test.each([
  ["is demoted", "update memberships set role = 'editor' where user_id = $1 and role = 'admin'"],
  ["leaves", "delete from memberships where user_id = $1 and role = 'admin'"],
  ["deletes their account", "delete from users where id = $1"],
])("a team's admins are mailed when the maker of a webhook %s", async (_when, change) => {
  const owner = await makeUser();
  const workspace = await makeTeam(owner);
  const [maker, other] = await times(2, () => makeMember(workspace, "admin"));
  await insert("webhooks", { id: randomUUID(), workspace_id: workspace, url: "x", events: [], maker_id: maker.id });
  const mails = () => sql("select from graphile_worker._private_jobs where payload ->> 'to' = $1", owner.email);
  await sql(change, other.id);
  expect(await mails()).toHaveLength(0);
  await sql(change, maker.id);
  expect(await mails()).toHaveLength(1);
});
