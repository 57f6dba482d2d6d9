// Members make, change, give and delete roles in a random order. Nobody may ever raise anyone above what they hold.
import fc from "fast-check";
import { expect, test } from "vitest";
import { makeMember, makeRole, makeTeam, makeUser, rpc, sql, value } from "@/tests/support/data";

const MANAGING = ["members:list", "members:manage"];
// Each is a set that a role may have by itself.
const BUNDLES = [
  MANAGING,
  ["test_cases:read:own", "test_cases:update:own"],
  ["test_cases:read"],
  ["test_cases:read", "test_cases:write"],
  ["test_notes:read"],
  ["members:list", "audit:read"],
];

const index = fc.nat(9);
const steps = fc.array(
  fc.record({
    kind: fc.constantFrom("make", "change", "change", "delete", "give", "give", "invite", "accept", "remove"),
    actor: index,
    person: index,
    role: index,
    other: index,
    permissions: fc.subarray(BUNDLES, { maxLength: 3 }).map((bundles) => bundles.flat()),
  }),
  { minLength: 15, maxLength: 25 },
);

const pick = (list, at) => list[at % list.length];
const beyond = (held, limit) => held.filter((name) => !limit.includes(name));

async function makeWorld() {
  const owner = await makeUser();
  const workspace = await makeTeam(owner);
  const roles = [[...MANAGING, ...BUNDLES[1]], [...MANAGING, ...BUNDLES[3], ...BUNDLES[4]], BUNDLES[2]];
  const people = [owner, await makeMember(workspace, "admin")];
  for (const permissions of roles) people.push(await makeMember(workspace, await makeRole(workspace, permissions)));
  return { workspace, people: [...people, await makeUser()] };
}

/** What each person holds, as the guard is told it, and what each role and each good invitation would give. */
async function stateOf({ workspace, people }) {
  const held = [];
  for (const person of people) {
    const own = (await rpc(person, "current_viewer")).body.workspaces.find(({ id }) => id === workspace);
    held.push(own?.permissions.toSorted() ?? []);
    expect(held.at(-1)).toEqual(
      await value("select private.role_permissions(private.member_role($1, $2))", workspace, person.id),
    );
  }
  const roles = await sql(
    "select id, version, private.role_permissions(id) as held from private.role_definitions where workspace_id = $1 order by name",
    workspace,
  );
  const invitations = await sql(
    `select id, email, invited_by, private.role_permissions(coalesce(defined_role, i.role::text)) as held
     from invitations i where workspace_id = $1 and id in (select id from private.good_invitations) order by created_at`,
    workspace,
  );
  return { held, roles, invitations };
}

function take({ workspace, people }, { roles, invitations }, step, number) {
  const [actor, person, own] = [pick(people, step.actor), pick(people, step.person), pick(roles, step.role)];
  const any = (at) => pick(["viewer", "admin", "owner", ...roles.map(({ id }) => id)], at);
  const call = (name, args) => rpc(actor, name, { p_workspace_id: workspace, ...args });
  const definition = { p_name: `Step ${number}`, p_permissions: step.permissions, p_max: 9 };
  const seen = { p_id: own?.id ?? "none", p_version: own?.version ?? 1 };
  return {
    make: () => call("save_role_definition", definition),
    change: () => call("save_role_definition", { ...definition, ...seen }),
    delete: () => call("delete_role_definition", { ...seen, p_move_to: any(step.other) }),
    give: () => call("set_role", { p_user_id: person.id, p_defined_role: any(step.role) }),
    invite: () =>
      call("invite_member", {
        p_email: people.at(-1).email,
        p_role: "viewer",
        p_defined_role: any(step.role),
        p_seconds: 60,
      }),
    accept: () => rpc(people.at(-1), "answer_invitation", { p_id: invitations[0]?.id ?? workspace, p_accept: true }),
    remove: () => call("remove_member", { p_user_id: person.id }),
  }[step.kind]();
}

test("nobody gives, changes or takes away more than they hold", { timeout: 0 }, async () => {
  const served = new Set();
  const property = fc.asyncProperty(steps, async (sequence) => {
    const world = await makeWorld();
    let before = await stateOf(world);
    for (const [number, step] of sequence.entries()) {
      const { ok, body } = await take(world, before, step, number);
      if (ok) served.add(step.kind);
      else expect(body.code, body.message).toMatch(/^PT4/);
      const now = await stateOf(world);
      const heldBy = (state, id) => state.held[world.people.findIndex((person) => person.id === id)];
      // Whoever accepts an invitation gets it on its sender's word.
      const limit =
        step.kind === "accept"
          ? (heldBy(before, before.invitations[0]?.invited_by) ?? [])
          : pick(before.held, step.actor);
      const roleIn = (state, id) => state.roles.find((role) => role.id === id)?.held ?? [];
      const pairs = [
        ...now.held.map((held, at) => [before.held[at], held]),
        ...[...before.roles, ...now.roles].map(({ id }) => [roleIn(before, id), roleIn(now, id)]),
      ];
      for (const [was, is] of pairs.filter(([was, is]) => `${was}` !== `${is}`)) {
        expect(beyond([...was, ...is, "members:manage"], limit), JSON.stringify(step)).toEqual([]);
      }
      for (const { held, invited_by } of now.invitations)
        expect(beyond([...held, "members:manage"], heldBy(now, invited_by))).toEqual([]);
      before = now;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.SEQUENCES ?? 20), endOnFailure: true });
  expect(served.size).toBe(7);
});
