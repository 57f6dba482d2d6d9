// From the moment that a member is removed they reach nothing of the team, however many rows are assigned to them.
// In the end none is, no row is lost, and the team has had an owner throughout.
import fc from "fast-check";
import { expect, test } from "vitest";
import { addKey, dataApi, join, makeMember, makeTeam, makeUser, rpc, sql, value } from "@/tests/support/data";
import { addCases, finishErasing } from "./large-tenant";
import { asTenant, exposedTables } from "./probe";

const remove = (by, workspace, { id }) => rpc(by, "remove_member", { p_workspace_id: workspace, p_user_id: id });
const leave = (who, workspace) => rpc(who, "leave_workspace", { p_workspace_id: workspace });
const assignedTo = (workspace, { id }) =>
  value("select count(*)::int from test_cases where workspace_id = $1 and assignee_id = $2", workspace, id);
const teamsOf = async (user) => (await rpc(user, "current_viewer")).body.workspaces;

test("a member with many assigned rows loses access at once, and the rows are cleared in batches", async () => {
  const owner = await asTenant(await makeUser());
  const { workspace } = owner;
  const member = await makeMember(workspace, "admin");
  const key = await addKey({ ...member, workspace });
  const other = await makeTeam(owner);
  await join(other, member, "viewer");
  await addCases(workspace, member, 1600);
  expect(await remove(owner, workspace, member)).toMatchObject({ ok: true });

  expect(await assignedTo(workspace, member)).toBe(1100);
  for (const caller of [member, key])
    for (const table of await exposedTables())
      expect(JSON.stringify((await dataApi(caller, "GET", table)).body), table).not.toContain(workspace);
  const teams = await teamsOf(member);
  expect(teams.map(({ id }) => id)).toEqual([member.workspace, other]);
  expect(teams[1].permissions).toContain("workspace:read");
  expect(await value("select private.role_of($1, $2)", workspace, member.id)).toBeNull();
  const listed = `memberships?select=user_id&workspace_id=eq.${workspace}&user_id=eq.${member.id}`;
  expect((await dataApi(owner, "GET", listed)).body).toEqual([]);
  expect((await remove(owner, workspace, member)).status).toBe(404);
  await expect(join(workspace, member, "viewer")).rejects.toThrow("still being removed");

  await finishErasing();
  expect(await assignedTo(workspace, member)).toBe(0);
  const entries =
    "select action, actor_id, details ->> 'role' as role from audit_events where workspace_id = $1 and target_id = $2 order by position";
  expect(await sql(entries, workspace, member.id)).toMatchObject([
    { action: "member.added" },
    { action: "member.removed", actor_id: owner.id, role: "admin" },
  ]);
  await join(workspace, member, "viewer");
  await finishErasing();
  expect((await teamsOf(member)).map(({ id }) => id)).toContain(workspace);
});

test("no sequence of removing, leaving, joining and clearing leaves access, or a team with no owner", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom("remove", "leave", "join", "job"), fc.nat(2), fc.nat(2)), { minLength: 8 }),
      async (steps) => {
        const people = [await makeUser(), await makeUser(), await makeUser()];
        const team = await makeTeam(people[0]);
        for (const person of people.slice(1)) await join(team, person, "owner");
        for (const [index, person] of people.entries()) await addCases(team, person, [1100, 600, 3][index]);
        const members = new Set(people);

        for (const [kind, first, second] of steps) {
          const [actor, target] = [people[first], people[kind === "leave" ? first : second]];
          if (kind === "job") await finishErasing();
          else if (kind === "join") await join(team, target, "owner").then(() => members.add(target), String);
          else {
            const { ok } = await (kind === "leave" ? leave(actor, team) : remove(actor, team, target));
            if (members.has(actor) && members.has(target)) expect(ok).toBe(members.size > 1);
            if (ok) members.delete(target);
          }
          for (const person of people) {
            const { body } = await dataApi(person, "GET", `test_cases?select=id&workspace_id=eq.${team}&limit=1`);
            expect(body.length).toBe(Number(members.has(person)));
            expect((await teamsOf(person)).some(({ id }) => id === team)).toBe(members.has(person));
          }
        }

        await finishErasing();
        expect(await value("select count(*)::int from memberships where workspace_id = $1", team)).toBe(members.size);
        expect(await value("select count(*)::int from test_steps where workspace_id = $1", team)).toBe(1703);
      },
    ),
    { seed: 20261231, numRuns: 5 },
  ));
