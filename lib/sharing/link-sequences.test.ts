// The rule: a link works exactly while it is not revoked, its row exists, and its maker has at every step since been able
// to read that row and to update rows of its kind.
import fc from "fast-check";
import { expect, test } from "vitest";
import { cases, OWN_ONLY, startTeam } from "@/tests/support/cases";
import { jobHelpers, join, makeRole, makeUser, rpc, scopeOf, sql, value } from "@/tests/support/data";
import { addLink, listLinks, openLink, revokeLink } from "./links";
import { endLostLinks } from "./work";

const TABLE = "test_cases";
const titleAt = async (token) => (await openLink(TABLE, token))?.values.title;
const linksOf = async (scope, { id }) => (await listLinks(scope, TABLE, id)).links;

/** Runs the check that a change has queued, if it queued one. */
async function runQueued({ workspace }) {
  const job = await value("select id from graphile_worker.remove_job($1)", `links:${workspace}`);
  if (job) await endLostLinks({ workspace }, jobHelpers);
}

test("over random sequences, a link that has ended never returns, and no other ends", async () => {
  const index = fc.nat(5);
  const kind = fc.constantFrom(
    "share",
    "share",
    "share",
    "revoke",
    "assign",
    "assign",
    "role",
    "role",
    "edit role",
    "leave",
    "delete",
    "look",
  );
  const steps = fc.array(fc.record({ kind, person: index, row: index, other: index }), {
    minLength: 15,
    maxLength: 30,
  });
  const seen = new Set();

  async function play(steps) {
    const { team, scope, add } = await startTeam();
    const { workspace } = team;
    const custom = await makeRole(workspace, OWN_ONLY);
    const people = [];
    for (const role of ["editor", custom]) {
      const user = await makeUser();
      await join(workspace, user, role);
      people.push({ ...user, role, scope: await scopeOf(user, workspace) });
    }
    const rows = [await add("One", { assignee_id: people[1].id }), await add("Two")];
    const [links, own] = [[], { mayUpdate: true }];
    const reaches = ({ id, role }, row) =>
      !row.isGone && (role === "editor" || (role === custom && own.mayUpdate && row.assignee_id === id));

    for (const step of steps) {
      const [person, row, link] = [people[step.person % 2], rows[step.row % 2], links[step.other % links.length]];
      if (step.kind === "share") {
        const token = await addLink(person.scope, TABLE, row.id, { label: `${links.length}` }).catch(() => undefined);
        expect(Boolean(token)).toBe(reaches(person, row));
        if (token) links.push({ token, person, row, works: true });
      } else if (step.kind === "revoke" && link?.works) {
        const { id } = (await linksOf(scope, link.row)).find(({ label }) => links[label] === link);
        await revokeLink(scope, TABLE, link.row.id, id);
        link.works = false;
      } else if (step.kind === "assign" && person.role && !row.isGone) {
        Object.assign(row, await cases.update(scope, row.id, { assignee_id: person.id }));
      } else if (step.kind === "role") {
        const role = ["editor", "viewer", custom][step.other % 3];
        if (!person.role) await join(workspace, person, role);
        else
          await sql(
            "update memberships set (role, defined_role) = ($3, $4) where (workspace_id, user_id) = ($1, $2)",
            workspace,
            person.id,
            ...(role === custom ? ["viewer", role] : [role, null]),
          );
        person.role = role;
      } else if (step.kind === "edit role") {
        own.mayUpdate = !own.mayUpdate;
        const p_version = await value("select version from private.role_definitions where id = $1", custom);
        const role = {
          p_id: custom,
          p_version,
          p_name: "Ours",
          p_permissions: own.mayUpdate ? OWN_ONLY : ["test_cases:read"],
          p_max: 9,
        };
        expect((await rpc(team, "save_role_definition", { p_workspace_id: workspace, ...role })).ok).toBe(true);
      } else if (step.kind === "leave") {
        await sql("delete from memberships where (workspace_id, user_id) = ($1, $2)", workspace, person.id);
        person.role = undefined;
        for (const each of rows) if (each.assignee_id === person.id) each.assignee_id = null;
      } else if (step.kind === "delete" && step.other < 2 && !row.isGone) {
        await cases.remove(scope, row.id);
        row.isGone = true;
      }
      for (const each of links) each.works &&= reaches(each.person, each.row);
      // Either is enough to end a link for good: the job, or someone who opens it first.
      if (step.other % 2 && step.kind !== "look") await runQueued(team);
      else for (const each of links) seen.add(expectWorking(await titleAt(each.token), each));
    }
    for (const each of links) expectWorking(await titleAt(each.token), each);
    expect(await value("select count(*)::int from private.row_links where workspace_id = $1", workspace)).toBe(
      links.filter(({ works }) => works).length,
    );
  }
  const expectWorking = (title, { works, row }) => (expect(title).toBe(works ? row.title : undefined), works);

  await fc.assert(fc.asyncProperty(steps, play), {
    seed: 29,
    numRuns: Number(process.env.SEQUENCES ?? 15),
    endOnFailure: true,
  });
  expect(seen).toEqual(new Set([true, false]));
}, 600_000);
