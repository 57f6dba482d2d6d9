// One test for each row of "What one stolen thing gives" in docs/security.md.
import { readFileSync } from "node:fs";
import {
  addKey,
  addPasskeyRow,
  dataApi,
  letTimePass,
  makeMember,
  makeTeam,
  newEmail,
  rpc,
  sql,
  value,
} from "@/tests/support/data";
import { moveAddress, resetAndSignIn, signInByLink } from "../support/accounts";
import { expect, test } from "../support/fixtures";
import { act, api, http, isSignedIn } from "../support/http";
import { mailTo } from "../support/mail";
import { anotherSession, giveAuthenticator, makePerson, PASSWORD } from "../support/people";

const FACTORS = { none: () => {}, passkey: addPasskeyRow, authenticator: giveAuthenticator };

/** The owner of a team that requires a second factor, who has this kind. */
async function victimWith(factor) {
  const user = await makePerson({ session: { assurance: factor === "none" ? 1 : 2 } });
  const team = await makeTeam(user);
  await sql("update workspaces set requires_second_factor = true where id = $1", team);
  await FACTORS[factor](user);
  return { ...user, team };
}

/** What a session can do to the victim's account. */
async function reach(as, victim) {
  const opens = async (workspace) => (await http(`/w/${workspace}/settings`, { as })).status === 200;
  return {
    personal: await opens(victim.workspace),
    strictTeam: await opens(victim.team),
    factors: (await act("setUpAuthenticator", {}, { as })).redirect === "/account/security/authenticator",
    address: (await act("requestEmailChange", { email: newEmail() }, { as })).status === 200,
    deletion: (await act("deleteAccount", { email: victim.email }, { as })).status === 409,
  };
}

const NOTHING = { personal: false, strictTeam: false, factors: false, address: false, deletion: false };
const ONE_FACTOR = {
  // They can then set up a factor, and open the team with it.
  none: { personal: true, strictTeam: false, factors: true, address: true, deletion: true },
  passkey: { ...NOTHING, personal: true },
  authenticator: NOTHING,
};

async function expectOneFactor(getIn, but = {}) {
  for (const [factor, expected] of Object.entries({ ...ONE_FACTOR, ...but })) {
    const victim = await victimWith(factor);
    expect(await reach(await getIn(victim), victim), factor).toEqual(expected);
    expect(await value("select private.has_factor($1)", victim.id), factor).toBe(factor !== "none");
  }
}

const ROWS = {
  "The password": () =>
    expectOneFactor(async ({ email }) => {
      const session = await act("signIn", { email, password: PASSWORD });
      if (await isSignedIn(session)) await mailTo(email, /New sign-in/);
      return session;
    }),

  async "The mailbox"() {
    await expectOneFactor(({ email }) => signInByLink(email));
    await expectOneFactor(({ email }) => resetAndSignIn(email));
  },

  async "A former mailbox"() {
    await expectOneFactor(
      async (victim) => {
        const { email, undoToken } = await moveAddress(victim);
        await act("undoEmailChange", { token: undoToken });
        await mailTo(email, /no longer has this address/);
        return resetAndSignIn(victim.email);
      },
      { passkey: NOTHING },
    );
    const victim = await victimWith("none");
    const { undoToken } = await moveAddress(victim);
    await sql(
      "update private.email_tokens set expires_at = expires_at - interval '7 days' where user_id = $1",
      victim.id,
    );
    expect((await act("undoEmailChange", { token: undoToken })).status).toBe(410);
  },

  async "A cookie"() {
    const victim = await victimWith("authenticator");
    const [as, { id }] = [await anotherSession(victim, { assurance: 2 }), await makeMember(victim.team, "owner")];
    await letTimePass(victim);
    expect(await reach(as, victim)).toEqual({ ...NOTHING, personal: true, strictTeam: true });
    const workspace = victim.team;
    for (const [name, fields] of [
      ["inviteMember", { workspace, email: newEmail(), role: "viewer" }],
      ["changeRole", { workspace, id, role: "viewer" }],
      ["removeMember", { workspace, id }],
      ["createApiKey", { workspace, name: "x", scopes: "test_notes:read" }],
      ["createWebhook", { workspace, url: "https://receiver.invalid", events: "member.added" }],
      ["deleteWorkspace", { workspace, name: "Test team" }],
      ["endOtherSessions", {}],
    ])
      expect((await act(name, fields, { as })).redirect, name).toMatch(/^\/confirm/);
    await act("endOtherSessions", {}, { as: await anotherSession(victim) });
    expect(await reach(as, victim)).toEqual(NOTHING);
  },

  async "An API key"() {
    const victim = await victimWith("authenticator");
    const key = await addKey({ ...victim, workspace: victim.team }, ["test_notes:read"], { assurance: 2 });
    expect((await api(key, "GET", "/me")).body).toMatchObject({
      workspace: { id: victim.team },
      permissions: ["test_notes:read"],
    });
    expect((await http("/account", { headers: { authorization: `Bearer ${key.secret}` } })).status).toBe(307);
    for (const table of ["users", "sessions", "workspaces", "api_keys"])
      expect((await dataApi(key, "GET", `${table}?select=id`)).body, table).toEqual([]);
    expect((await rpc(key, "request_email_change", { p_email: newEmail() })).status).toBe(401);

    await act("turnOffAuthenticator", {}, { as: victim });
    expect((await api(key, "GET", "/me")).body.permissions).toEqual([]);
    await giveAuthenticator(victim);
    expect((await api(key, "GET", "/me")).body.permissions).toEqual(["test_notes:read"]);
  },
};

for (const [thing, run] of Object.entries(ROWS)) test(`${thing} alone gives what the docs say`, run);

test("the docs' table has these rows and no other", () => {
  const [, table] = /## What one stolen thing gives[^|]+((?:\|.*\n)+)/.exec(readFileSync("docs/security.md", "utf8"));
  expect(
    table
      .trim()
      .split("\n")
      .slice(2)
      .map((line) => line.split("|")[1].trim()),
  ).toEqual(Object.keys(ROWS));
});
