import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { relationFindings } from "@/scripts/db/relations";
import {
  addKey,
  addSession,
  anon,
  dataApi,
  jobHelpers,
  makeMember,
  makeTeam,
  scopedTo,
  serviceRole,
  signToken,
  sql,
  value,
} from "@/tests/support/data";
import { outsidersOf } from "./features";
import { intentOf } from "./intent";
import { crossings, exposedTables, makeTenant, NOTHING, ownerColumnOf, probe } from "./probe";
import { differences, everyRole, teamRolesFor } from "./reach";

const ROLES = await everyRole();
const SCOPES = await value("select array(select name from private.permissions)");

/** Callers who must reach nothing of the victim's, each with a valid token. */
const OUTSIDERS = {
  "a stranger": () => makeTenant(),
  anon: () => anon,
  "the service role": serviceRole,
  "a revoked session": async (victim) => {
    const session = await addSession(victim.id);
    await sql("delete from sessions where id = $1", session.sessionId);
    return session;
  },
  "an expired session": (victim) => addSession(victim.id, { expires_at: new Date(0) }),
  "an idle session": (victim) => addSession(victim.id, { last_seen_at: new Date(0) }),
  "a session that owes its second factor": (victim) => addSession(victim.id, { pending: "second_factor" }),
  "a token with someone else's session": async (victim) => ({
    token: await signToken({ sub: victim.id, session_id: (await makeTenant()).sessionId }),
  }),
  "a stranger's key": async () => addKey(await makeTenant(), SCOPES),
  "the owner's key for another workspace": async ({ id }) =>
    addKey({ id, workspace: await value("select id from workspaces where personal_user_id = $1", id) }, SCOPES),
  "another workspace's job": async () => ({
    token: await signToken({ job_workspace_id: (await makeTenant()).workspace }),
  }),
  "an expired key": (victim) => addKey(victim, SCOPES, { expires_at: new Date(0) }),
  "an app, once apps are turned off": async (victim) => {
    await sql("update workspaces set allows_apps = false where id = $1", victim.workspace);
    return addKey(victim, SCOPES, { kind: "device", client_id: "an app" });
  },
  "a suspended user's key": async (victim) => {
    await sql("update users set suspended_at = now() where id = $1", victim.id);
    return addKey(victim, SCOPES);
  },
  "a suspended user": async (victim) => {
    await sql("update users set suspended_at = now() where id = $1", victim.id);
    return victim;
  },
};

const rankOf = (role) => ROLES.findIndex(({ name }) => name === role);

const allowed = (table, isEnough) => ({
  ...NOTHING,
  ...Object.fromEntries(Object.entries(intentOf(table).may).map(([verb, least]) => [verb, isEnough(least, verb)])),
});

describe.each(await exposedTables())("%s", (table) => {
  test("is closed to every outsider", async () => {
    const victim = await makeTenant();
    const policies = await value(
      "select string_agg(format('%I', policyname), ', ') from pg_policies where tablename = $1",
      table,
    );
    for (const outsider of await outsidersOf(victim))
      expect(await probe(table, outsider, victim), outsider.name).toEqual(NOTHING);
    for (const [name, make] of Object.entries(OUTSIDERS)) {
      expect(await probe(table, await make(victim), victim), `${name}, under ${policies}`).toEqual(NOTHING);
    }
  });

  test("where its team requires a provider, is open only to what came through that, and to nothing else of the account", async () => {
    const owner = await makeTenant();
    const isPersonal = table === "users" || (await ownerColumnOf(table)) === "user_id";
    const [elsewhere, now] = [await makeTeam(owner), new Date()];
    const through = (team) => addSession(owner.id, { only_workspace_id: team, vouched: { [team]: now } });
    // A team's members see each other's profiles, their own included.
    const profile = { ...NOTHING, select: table === "users" };
    expect(await probe(table, await through(elsewhere), owner), "another team's provider").toEqual(profile);
    if (isPersonal) return;

    await sql("update workspaces set requires_provider = true where id = $1", owner.workspace);
    const lapsed = await addSession(owner.id, {
      vouched: { [elsewhere]: now },
      excused: { [owner.workspace]: new Date(0) },
    });
    for (const caller of [owner, lapsed, await addKey(owner, SCOPES)])
      expect(await probe(table, caller, owner)).toEqual(NOTHING);
    expect(await probe(table, await through(owner.workspace), owner)).toEqual(allowed(table, () => true));
  });

  test("points at no other owner's row, and at no non-member", async () => {
    const findings = (await relationFindings(jobHelpers)).filter((text) => text.startsWith(`public.${table}.`));
    expect(await crossings(table, await makeTenant(), await makeTenant()), findings.join("\n")).toEqual([]);
    expect(findings).toEqual([]);
  });

  test("lets its owner do what is meant, and no more", async () => {
    const owner = await makeTenant();
    expect(await probe(table, owner, owner)).toEqual(allowed(table, () => true));
  });

  test("gives a key only what both its scopes and its maker's role allow", async () => {
    const { keys = {} } = intentOf(table);
    for (const scopes of [SCOPES, SCOPES.filter((scope) => scope.endsWith(":read")), []]) {
      const owner = await makeTenant();
      expect(await probe(table, await addKey(owner, scopes), owner), `${scopes}`).toEqual(
        allowed(table, (_least, verb) => scopes.includes(keys[verb])),
      );
    }
    const team = await makeTenant();
    const key = await addKey({ ...(await makeMember(team.workspace, "viewer")), workspace: team.workspace }, SCOPES);
    expect(await probe(table, key, team)).toEqual({
      ...NOTHING,
      ...allowed(table, (least, verb) => Boolean(keys[verb]) && least !== "self" && rankOf(least) <= rankOf("viewer")),
    });
  });

  test("shows a member of two teams nothing of one through a scope for the other", async () => {
    const owner = await makeTenant();
    const caller = await scopedTo(owner, await makeTeam(owner));
    const isPersonal = table === "users" || (await ownerColumnOf(table)) === "user_id";
    expect(await probe(table, caller, owner)).toEqual(isPersonal ? allowed(table, () => true) : NOTHING);
  });

  test("gives each role its share, of its own rows and of others'", { timeout: 180_000 }, async () => {
    const found = [];
    for (const role of [...ROLES, ...(await teamRolesFor(table))]) found.push(...(await differences(table, role)));
    expect(found).toEqual([]);
  });
});

test("the suite catches a leaky table, and one that it has no rows for", async ({ onTestFinished }) => {
  onTestFinished(() => sql("drop table leaky"));
  await sql(`
    create table leaky (id uuid primary key default gen_random_uuid(), workspace_id uuid, note text);
    alter table leaky enable row level security;
    create policy "Forgot the owner" on leaky to authenticated using (true);
    grant select, insert, update, delete on leaky to authenticated;
    notify pgrst, 'reload schema'`);
  const samples = { leaky: { row: ({ workspace }) => ({ workspace_id: workspace, note: "secret" }) } };
  const [stranger, victim] = [await makeTenant(samples), await makeTenant(samples)];
  while (!(await dataApi(stranger, "PATCH", "leaky", { note: "secret" })).ok) await sleep(50);

  expect(await exposedTables()).toContain("leaky");
  await expect(probe("leaky", stranger, victim)).rejects.toThrow("no rows to test leaky");
  expect(await probe("leaky", stranger, victim, samples)).toMatchObject({
    select: true,
    insert: true,
    update: true,
    move: true,
  });
});
