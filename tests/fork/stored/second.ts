// What a user could first store with the second release, in the project of second-release.spec.ts.
import { expect, test } from "@playwright/test";
import { approved, token } from "@/e2e/mcp/apps";
import { signInWithSso } from "@/e2e/operations/sso/support";
import { recoveryToken, startRecovery, waitHours } from "@/e2e/support/accounts";
import { click, open, see, seeHome } from "@/e2e/support/fixtures";
import { act, api, http, isSignedIn, pdfOf } from "@/e2e/support/http";
import { mailTo } from "@/e2e/support/mail";
import { addPasskey, COOKIE, cookieIn, NEW_PASSWORD, PASSWORD, submit } from "@/e2e/support/people";
import { startOidc } from "@/tests/stand-ins/providers";
import { makeKey, startSaml } from "@/tests/stand-ins/saml";
import { sql, value } from "@/tests/support/data";
import { connectWith } from "@/tests/support/mcp";
import { bytesOf, signUp, subscribe, upload } from "./site";

async function pageOf(old, { cookie }) {
  const page = await old.openPage();
  await page.context().addCookies([{ name: COOKIE, value: cookie, url: process.env.APP_URL }]);
  return page;
}

const roleIn = (workspace, email) =>
  value(
    "select role from memberships join users on id = user_id where workspace_id = $1 and email = $2",
    workspace,
    email,
  );

async function newTeam(name) {
  const owner = await signUp();
  return { owner, workspace: (await act("createWorkspace", { name }, { as: owner })).redirect.split("/")[2] };
}

/** Verifies a domain, saves the connection that `settingsFor` gives, and passes its test. */
async function connectedTeam(old, domain, settingsFor) {
  const { owner, workspace } = await newTeam(domain);
  await subscribe(old, { owner, workspace }, "team");
  const page = await pageOf(old, owner);
  await open(page, `/w/${workspace}/settings/sso`);
  await submit(page, { name: domain });
  await see(page, "Verify");
  old.dns.records.set(...(await page.getByRole("list", { name: "Domains" }).locator("dd").allTextContents()));
  await click(page, "Verify");
  await see(page, "Verified");
  await act("connectProvider", { workspace, version: "0", ...(await settingsFor(workspace)) }, { as: owner });
  await open(page, `/w/${workspace}/settings/sso`);
  await click(page, "Test sign-in");
  await submit(page, { login: `tester@${domain}` });
  await see(page, "test passed");
  return { owner, workspace, domain };
}

async function signInTo(old, { workspace, domain }, name) {
  const page = await old.openPage();
  await signInWithSso(page, `${name}@${domain}`);
  await seeHome(page, workspace);
  return { cookie: await cookieIn(page) };
}

const scim = async ({ scimToken }, method, path, json?) =>
  (
    await http(`/api/scim/v2${path}`, {
      method,
      headers: { authorization: `Bearer ${scimToken}` },
      body: JSON.stringify(json),
    })
  ).json();
const DEACTIVATE = { Operations: [{ op: "replace", value: { active: false } }] };

async function fillProviders(old) {
  const saml = await startSaml(await makeKey());
  old.services.push(saml);
  const team = (old.saml = await connectedTeam(old, "saml.test", () => ({ metadata: saml.metadata })));
  const { owner: as, workspace } = team;
  [team.scimToken] = (await act("makeScimToken", { workspace }, { as })).reveal;
  for (const name of ["ann", "waiting", "gone"])
    team[name] = await scim(team, "POST", "/Users", { userName: `${name}@saml.test`, externalId: name });
  const group = await scim(team, "POST", "/Groups", { displayName: "Leads", members: [{ value: team.ann.id }] });
  await act("mapGroup", { workspace, id: group.id, role: "admin" }, { as });
  await scim(team, "PATCH", `/Users/${team.gone.id}`, DEACTIVATE);
  team.session = await signInTo(old, team, "ann");
  await act("requireSso", { workspace, required: "true" }, { as });
  team.listed = [await scim(team, "GET", "/Users"), await scim(team, "GET", "/Groups")];

  old.oidc = await connectedTeam(old, "oidc.test", async (workspace) => {
    const oidc = await startOidc(process.env.APP_URL, `/api/sso/${workspace}/callback`);
    old.services.push(oidc);
    return { url: oidc.env.AUTH_OIDC_ISSUER, clientId: oidc.env.AUTH_OIDC_ID, clientSecret: oidc.env.AUTH_OIDC_SECRET };
  });
  await signInTo(old, old.oidc, "bo");
}

async function fillRecovery(old) {
  const user = (old.lost = await signUp());
  await addPasskey(await pageOf(old, user));
  await startRecovery(user.email);
}

async function fillRows(old) {
  const { owner: as, workspace } = (old.desk = await newTeam("Desk"));
  const scopes = ["comments", "tags", "roles"].flatMap((name) => [`${name}:read`, `${name}:write`]);
  const key = { secret: (await act("createApiKey", { workspace, name: "Desk", scopes }, { as })).reveal[0] };
  const post = async (path, json) => (await api(key, "POST", path, json)).body;
  const store = (query = "") => upload(as, `/api/w/${workspace}/uploads${query}`, pdfOf(60), "a.pdf");

  const [tag, file] = [await post("/tags", { name: "Café" }), await store()];
  await post("/roles", { name: "Caretaker", level: "senior", holder_id: as.id });
  const comment = await post("/comments", { body: "Dripping tap", tag_id: tag.id, scan_id: file.id });
  await post("/comments", { body: "[internal] Invoice them" });
  Object.assign(old.desk, { key, comment, files: [file, await store(`?row=${comment.id}`)], rows: {} });
  for (const path of ["/comments", "/tags", "/roles"]) old.desk.rows[path] = (await api(key, "GET", path)).body.data;
  await act("createNotification", { title: "Water the plants" }, { as });

  await act(
    "inviteMember",
    { workspace, email: (old.desk.contractor = "contractor@example.test"), role: "contractor" },
    { as },
  );
  const invitation = await mailTo(old.desk.contractor, /invited/);
  old.desk.asContractor = await act("joinAsNewUser", {
    token: invitation.token,
    name: "Contractor",
    password: PASSWORD,
  });

  const app = await approved({ ...as, workspace }, ["tags:read"]);
  old.connected = { client_id: app.client_id, ...(await app.redeem()) };
}

export async function fillSecond(old) {
  for (const fill of [fillProviders, fillRecovery, fillRows]) await fill(old);
}

export function testSecond(old) {
  test("both providers sign the same people in, the provider's session lives, and SSO is still required", async () => {
    const { saml, oidc } = old;
    const reaches = async (as) => (await http(`/w/${saml.workspace}/settings/members`, { as })).status === 200;
    expect([await reaches(saml.session), await isSignedIn(saml.session), await reaches(saml.owner)]).toEqual([
      true,
      false,
      false,
    ]);
    const before = await value("select count(*) from users");
    for (const [team, name] of [
      [saml, "ann"],
      [saml, "waiting"],
      [oidc, "bo"],
    ])
      await signInTo(old, team, name);
    expect([await value("select count(*) from users"), await roleIn(saml.workspace, "ann@saml.test")]).toEqual([
      before,
      "admin",
    ]);
  });

  test("the directory's token, people and groups are as they were, and a deactivation holds", async () => {
    const team = old.saml;
    expect(team.listed.map(({ totalResults }) => totalResults)).toEqual([3, 1]);
    expect([await scim(team, "GET", "/Users"), await scim(team, "GET", "/Groups")]).toMatchObject(team.listed);
    const page = await old.openPage();
    await signInWithSso(page, "gone@saml.test");
    await see(page, "access to this team was ended");
    await scim(team, "PATCH", `/Users/${team.ann.id}`, DEACTIVATE);
    expect(await roleIn(team.workspace, "ann@saml.test")).toBeUndefined();
  });

  test("the connected app's tokens work, within their scope", async () => {
    const { client_id, access_token, refresh_token } = old.connected;
    const renewed = await token({ grant_type: "refresh_token", client_id, refresh_token });
    for (const secret of [access_token, renewed.access_token]) {
      const { client, call, tools } = await connectWith({ secret });
      expect((await call("listTags")).data).toMatchObject([{ name: "Café" }]);
      expect(Object.keys(tools)).not.toContain("createTag");
      await client.close();
    }
  });

  test("the running recovery keeps its wait, mails when that is over, and finishes", async () => {
    const { email } = old.lost;
    const finish = async (token) => (await act("finishRecovery", { token, password: NEW_PASSWORD })).status;
    expect(await finish(await recoveryToken(email))).toBe(409);
    await waitHours(old.lost, 72);
    expect(await finish((await mailTo(email, /Finish recovering/)).token)).toBe(303);
    expect(await value("select private.has_factor($1)", old.lost.id)).toBe(false);
  });

  test("generated rows are whole and found by search, and keep their files until the row goes", async () => {
    const { owner: as, key, rows, comment, files } = old.desk;
    expect(Object.values(rows).map(({ length }) => length)).toEqual([2, 1, 1]);
    for (const [path, before] of Object.entries(rows))
      expect((await api(key, "GET", path)).body.data).toMatchObject(before);
    expect((await api(key, "GET", "/comments?q=dripping")).body.data).toMatchObject([{ id: comment.id }]);
    expect(await (await http("/account/notifications", { as })).text()).toContain("Water the plants");

    await sql("select private.release_unheld_files('infinity')");
    for (const { url } of files) expect((await bytesOf(url, as)).equals(pdfOf(60))).toBe(true);
    expect((await api(key, "DELETE", `/comments/${comment.id}`)).status).toBe(204);
    for (const { url } of files) expect((await http(url, { as })).status).toBe(404);
  });

  test("the project's own role, its changed least role and its restrictive policy mean what they did", async () => {
    const { workspace, contractor, asContractor: as, key } = old.desk;
    expect(await roleIn(workspace, contractor)).toBe("contractor");
    await api(key, "POST", "/comments", { body: "For everyone" });
    const list = await (await http(`/w/${workspace}/comments`, { as })).text();
    expect([list.includes("For everyone"), list.includes("Invoice them")]).toEqual([true, false]);
    expect((await act("createTag", { workspace, name: "Theirs" }, { as })).status).toBe(303);
    expect((await act("createComment", { workspace, body: "Theirs" }, { as })).status).toBe(403);
  });
}
