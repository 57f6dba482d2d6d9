// The histories that Okta and Entra send for a rename, a re-created user and a reused address. sequences.test.ts has random ones.
import { describe, expect, test } from "vitest";
import {
  addInvitation,
  addKey,
  addSession,
  dataApi,
  makeMember,
  makeUser,
  rpc,
  sql,
  value,
} from "@/tests/support/data";
import { directoryOf, signInThrough } from "@/tests/support/directory";
import { sha256 } from "../../security/tokens";

const whole = (userName, externalId, active = true) => ({
  userName,
  externalId,
  active,
  emails: [{ primary: true, type: "work", value: userName }],
});

const PROVIDERS = {
  Okta: {
    update: ({ call }, id, ...user) => call("PUT", `/Users/${id}`, whole(...user)),
    deactivate: ({ patch }, id) => patch(`/Users/${id}`, { op: "replace", value: { active: false } }),
  },
  Entra: {
    update: ({ patch }, id, userName, externalId) =>
      patch(
        `/Users/${id}`,
        { op: "Replace", path: "userName", value: userName },
        { op: "Replace", path: 'emails[type eq "work"].value', value: userName },
        { op: "Replace", path: "externalId", value: externalId },
        { op: "Replace", path: "active", value: "True" },
      ),
    deactivate: ({ patch }, id) => patch(`/Users/${id}`, { op: "Replace", path: "active", value: "False" }),
  },
};

async function start() {
  const directory = await directoryOf();
  const { team, call } = directory;
  const at = (name) => `${name}@${team.domain}`;
  return {
    ...directory,
    at,
    own: { p_workspace_id: team.workspace },
    create: async (name, externalId) => (await call("POST", "/Users", whole(at(name), externalId))).id,
    signIn: (subject, name, session?) => signInThrough(team, subject, at(name), session),
    members: async () =>
      (await sql("select user_id from memberships where workspace_id = $1 and role <> 'owner'", team.workspace)).map(
        ({ user_id }) => user_id,
      ),
    unsettled: async () =>
      (await rpc(team, "sso_settings", { p_workspace_id: team.workspace })).body.unsettled.filter(
        ({ kind }) => kind !== "unmanaged",
      ),
  };
}

describe.each(Object.entries(PROVIDERS))("%s", (_name, provider) => {
  test.each([true, false])(
    "a member whom the directory adds under a new address is ended with it (signs in first: %s)",
    async (isFirst) => {
      const site = await start();
      const { account } = await site.signIn("ann", "ann.old");
      const callers = [
        await addSession(account, { only_workspace_id: site.team.workspace }),
        await addKey({ id: account, workspace: site.team.workspace }),
      ];
      const id = await site.create("ann.new", "1");
      if (isFirst)
        expect([(await site.signIn("ann", "ann.new")).account, await site.members()]).toEqual([account, [account]]);
      expect((await provider.deactivate(site, id)).code).toBe(200);
      // Otherwise this refused sign-in is the first thing to say whose the record is.
      if (!isFirst) expect((await site.signIn("ann", "ann.new")).status).toBe(403);
      expect(await site.members()).toEqual([]);
      for (const caller of callers) expect((await dataApi(caller, "GET", "workspaces?select=id")).body).toEqual([]);
    },
  );

  test.each([true, false])(
    "a rename leaves one member where the Name ID is the address (directory first: %s)",
    async (isFirst) => {
      const site = await start();
      const id = await site.create("a", "1");
      const before = await site.signIn(site.at("a"), "a");
      if (!isFirst) await site.signIn(site.at("b"), "b");
      await provider.update(site, id, site.at("b"), "1");
      const { account } = await site.signIn(site.at("b"), "b");
      expect([await site.members(), account === before.account]).toEqual([[account], isFirst]);
      await provider.deactivate(site, id);
      expect(await site.members()).toEqual([]);
    },
  );

  test("a re-created user who is invited gets their group's role, and is ended with the new record", async () => {
    const site = await start();
    const user = await makeMember(site.team.workspace, "viewer", { email: site.at("a") });
    await site.call("DELETE", `/Users/${await site.create("a", "1")}`);
    const id = await site.create("a", "2");
    await site.map((await site.call("POST", "/Groups", { displayName: "G", members: [{ value: id }] })).id, "admin");
    const token = await addInvitation(site.team.workspace, site.team, user.email, "editor");
    await rpc(user, "accept_invitation", { p_token_hash: sha256(token) });
    expect(await site.roleOf("a")).toBe("admin");
    await provider.deactivate(site, id);
    expect(await site.members()).toEqual([]);
  });

  test.each([true, false])(
    "a reused address leads to no account of its last holder's (who has their own sign-in: %s)",
    async (hasOwn) => {
      const site = await start();
      const first = await site.create("a", "1");
      const { account } = await site.signIn(site.at("a"), "a");
      const mailbox = hasOwn ? await addSession(account) : undefined;
      await provider.update(site, first, site.at("b"), "1");
      const second = await site.create("a", "2");

      const newcomer = await site.signIn(site.at("a"), "a", mailbox);
      expect([newcomer.status, newcomer.account === account]).toEqual([hasOwn ? 423 : 200, false]);
      expect(await value("select email from users where id = $1", account)).toBe(site.at(hasOwn ? "a" : "b"));
      expect(await site.unsettled()).toMatchObject(hasOwn ? [{ kind: "address_taken", account: site.at("b") }] : []);
      await provider.deactivate(site, second);
      expect(await site.members()).toEqual([account]);
    },
  );

  test("a leaver's record that is reactivated for a new hire gives the leaver nothing", async () => {
    const site = await start();
    const leaver = await makeMember(site.team.workspace, "editor", { email: site.at("a") });
    const id = await site.create("a", "1");
    await site.signIn(site.at("a"), "a", leaver);
    await provider.deactivate(site, id);
    await provider.update(site, id, site.at("a"), "2");
    expect([(await site.signIn(site.at("a"), "a")).status, await site.members()]).toEqual([423, []]);
    await expect(addInvitation(site.team.workspace, site.team, leaver.email)).rejects.toThrow("signing in with SSO");
  });
});

test("what the directory decides is not changed by hand, until its record is deleted or its token revoked", async () => {
  const site = await start();
  const [id, other] = [await site.create("a"), await site.create("b")];
  const { account: p_user_id } = await site.signIn("a", "a");
  await site.map((await site.call("POST", "/Groups", { displayName: "G", members: [{ value: id }] })).id, "editor");
  const byHand = async (name, args) => (await rpc(site.team, name, { ...site.own, ...args })).body?.message;
  const invite = () => byHand("invite_member", { p_email: site.at("b"), p_role: "viewer", p_seconds: 60 });
  await PROVIDERS.Okta.deactivate(site, other);

  for (const answer of [
    await byHand("remove_member", { p_user_id }),
    await byHand("set_role", { p_user_id, p_role: "admin" }),
    await invite(),
  ])
    expect(answer).toContain("directory decides");
  const managed = async (caller) => (await rpc(caller, "scim_managed", site.own)).body;
  expect(await managed(site.team)).toEqual({ [p_user_id]: true });
  for (const caller of [await makeUser(), await makeMember(site.team.workspace, "editor")])
    expect(await managed(caller)).toEqual({});

  expect(await byHand("scim_forget_user", { p_id: id })).toContain("Reload");
  await byHand("scim_forget_user", { p_id: other });
  await byHand("scim_set_token");
  expect([await invite(), await byHand("remove_member", { p_user_id })]).toEqual([undefined, undefined]);
});

test("a team with a directory can still be deleted, and its members can leave", async () => {
  const site = await start();
  const user = await makeMember(site.team.workspace, "viewer", { email: site.at("a") });
  const [id] = [await site.create("a"), await site.create("b")];
  await rpc(user, "leave_workspace", site.own);
  await site.patch(`/Users/${id}`, { op: "replace", value: { displayName: "A" } });
  expect([await site.roleOf("a"), (await rpc(site.team, "delete_workspace", site.own)).status]).toEqual([null, 204]);
});

test("a manager, other emails, escapes and capitals are taken as RFC 7644 and Entra's guide say", async () => {
  const { at, create, patch, find } = await start();
  const [id, boss] = [await create("Ann.Lee"), await create("boss")];
  const managed = `id eq "${id}" and manager eq "${boss}"`;
  expect(await find("Users", managed)).toEqual([]);
  const home = [{ type: "home", value: "ann@home.test", primary: true }];
  const user = await patch(
    `/Users/${id}`,
    { op: "Add", path: "manager", value: [{ $ref: `/Users/${boss}`, value: boss }] },
    { op: "add", path: "emails", value: home },
    { op: "remove", path: "emails", value: home },
    { op: "add", path: "displayName", value: 'René "R" \\' },
  );
  expect(user.emails).toMatchObject([{ value: at("Ann.Lee") }]);
  for (const filter of [managed, String.raw`displayName eq "Ren\u00e9 \"R\" \\"`, `emails eq "${at("ann.lee")}"`])
    expect(await find("Users", filter), filter).toEqual([id]);
  expect(await find("Users", String.raw`displayName eq "\u0000"`)).toBeUndefined();
});
