import { UnauthorizedError } from "@modelcontextprotocol/client";
import { html, serve } from "@/tests/stand-ins/server";
import {
  dataApi,
  join,
  letTimePass,
  makeMember,
  makeTeam,
  signToken,
  sql,
  times,
  value,
  addKey,
} from "@/tests/support/data";
import { newClient, REVISIONS, transportWith } from "@/tests/support/mcp";
import { alertIn, click, expect, expectAccessible, see, test } from "../support/fixtures";
import { act, api, http } from "../support/http";
import { mailTo } from "../support/mail";
import { anotherSession, appWith, giveAuthenticator, makePerson, PASSWORD, submit } from "../support/people";
import { approved, ask, register, send, visit } from "./apps";

let app, metadata;
test.beforeAll(async () => {
  app = await serve((_request, { pathname, href }) =>
    pathname === "/client.json" ? Response.json({ ...metadata, client_id: href }) : html("Back in the app"),
  );
  metadata = { client_name: "<b>Helper</b>", redirect_uris: [`${app.url}/back`] };
});
test.afterAll(() => app.stop());

const askLocally = async () =>
  (await ask({ client_id: (await register(metadata)).client_id, redirect_uri: undefined })).path;

async function answerIn(page) {
  await page.waitForURL(`${app.url}/back?*`);
  return new URL(page.url()).searchParams;
}

/** What the official client keeps between steps. It registers itself, unless `kept` has its id. */
const providerFor = (page, kept) => ({
  redirectUrl: metadata.redirect_uris[0],
  clientMetadata: metadata,
  redirectToAuthorization: (url) => page.goto(url.href),
  invalidateCredentials: () => delete kept.tokens,
  ...Object.fromEntries(
    ["clientInformation", "tokens", "codeVerifier", "discoveryState"].flatMap((name) => [
      [name, () => kept[name]],
      [`save${name[0].toUpperCase()}${name.slice(1)}`, (saved) => void (kept[name] = saved)],
    ]),
  ),
});

for (const revision of REVISIONS) {
  test(`under ${revision}, the official client goes from discovery through consent to a call, a refresh and a revocation`, async ({
    page,
  }) => {
    const user = await makePerson();
    const workspace = await makeTeam(user);
    // The newer revision prefers a metadata document, and the older one registration.
    const kept = revision === REVISIONS[0] ? { clientInformation: { client_id: `${app.url}/client.json` } } : {};
    const authProvider = providerFor(page, kept);
    const first = transportWith({ authProvider });
    await expect(newClient(revision).connect(first)).rejects.toThrow(UnauthorizedError);

    await submit(page, { email: user.email, password: PASSWORD });
    await expect(page.locator("dl")).toContainText(/Calls itself“<b>Helper<\/b>” UnverifiedReturns tolocalhost/);
    await page.getByLabel("Workspace", { exact: true }).selectOption(workspace);
    await click(page, "Connect");
    await first.finishAuth(await answerIn(page));
    expect((await mailTo(user.email, /app was connected/)).text).toContain("It is at localhost");

    const client = newClient(revision);
    await client.connect(transportWith({ authProvider }));
    expect(client.getNegotiatedProtocolVersion()).toBe(revision);
    const me = async () => (await client.callTool({ name: "getMe" })).structuredContent;
    expect((await me()).workspace.id).toBe(workspace);
    expect(new Set((await me()).permissions.map((scope) => scope.split(":")[1]))).toEqual(new Set(["read"]));
    expect((await client.listTools()).tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);

    const { refresh_token } = Object.assign(kept.tokens, { access_token: "no.longer.good" });
    // A model calls several tools at once, and each call then refreshes for itself.
    expect(await times(3, me)).toMatchObject(Array(3).fill({ user: { id: user.id } }));
    expect(kept.tokens.refresh_token).not.toBe(refresh_token);

    if (revision === REVISIONS[0]) {
      await page.goto("/account/sessions");
      await click(page.getByRole("list", { name: "Connected apps" }), "Revoke");
      await click(page, "Revoke access");
      await expect(page.getByText("Connected apps")).toHaveCount(0);
    } else
      await http("/api/oauth/revoke", {
        method: "POST",
        body: new URLSearchParams({ token: kept.tokens.access_token }),
      });
    await expect(me()).rejects.toThrow(UnauthorizedError);
    await see(page, "Connect this app?");
  });
}

test("consent works without JavaScript, on a phone, and a second tab cannot answer again", async ({
  page,
  user,
  openBrowser,
}) => {
  for (const [button, answer] of [
    ["Connect", "code"],
    ["Refuse", "error"],
  ]) {
    const plain = await openBrowser(user, { javaScriptEnabled: false });
    await plain.goto(await askLocally());
    await page.setViewportSize({ width: 360, height: 740 });
    await page.goto(plain.url());
    await expectAccessible(page);
    await click(plain, button);
    expect([...(await answerIn(plain)).keys()]).toEqual([answer, "state", "iss"]);
    await click(page, "Connect");
    await expect(alertIn(page)).toContainText("already answered");
  }
  expect(await value("select count(*)::int from api_keys where user_id = $1", user.id)).toBe(1);
});

test("consent asks who the person is again, and for the second factor that a team requires", async ({
  openBrowser,
}) => {
  const user = await makePerson();
  const [workspace, code] = [await makeTeam(user, "Strict team"), await giveAuthenticator(user)];
  await sql("update workspaces set requires_second_factor = true where id = $1", workspace);
  const as = await anotherSession(user);
  const { request } = await visit(await ask());
  expect((await act("approveApp", { request, workspace, scopes: "test_notes:read" }, { as })).status).toBe(403);
  await letTimePass(user);

  const page = await openBrowser(as);
  await page.goto(await askLocally());
  await submit(page, { password: PASSWORD });
  await see(page, "It requires a second factor");
  await expect(page.getByRole("option", { name: "Strict team" })).toHaveCount(0);
  await click(page, "Use a second factor");
  await click(page, "Show it now");
  await submit(page, { code: code() });
  await page.getByLabel("Workspace", { exact: true }).selectOption(workspace);
  await click(page, "Connect");
  expect((await answerIn(page)).has("code")).toBe(true);
});

test("someone who has no second factor sets one up, and comes back to the request", async ({ page, user }) => {
  const workspace = await makeTeam(await makePerson(), "Strict team");
  await join(workspace, user, "viewer");
  await sql("update workspaces set requires_second_factor = true where id = $1", workspace);
  await page.goto(await askLocally());
  for (const step of ["Use a second factor", "Set one up", "Set up an authenticator app"]) await click(page, step);
  await submit(page, { code: appWith((await page.getByTestId("key").textContent()).replaceAll(" ", ""))() });
  await click(page, "Done");
  await expect(page.getByLabel("Workspace", { exact: true })).toHaveValue(workspace);
  await page.getByLabel("test_notes:write").check();
  await click(page, "Connect");
  await expect(alertIn(page)).toHaveText(/^Your role there is viewer, so untick .*test_notes:write/);
});

test("where a team requires its provider, only a session that came through it connects, and only to that team", async ({
  openBrowser,
}) => {
  const user = await makePerson();
  const workspace = await makeTeam(user);
  const earlier = await (await approved({ ...user, workspace })).redeem();
  await sql("update workspaces set requires_provider = true where id = $1", workspace);
  expect(await send(earlier.access_token)).toMatchObject({
    status: 403,
    error: { message: expect.stringContaining("provider") },
  });

  const confined = await anotherSession(user, { only_workspace_id: workspace, vouched: { [workspace]: new Date() } });
  const excused = await anotherSession(user, { excused: { [workspace]: new Date(Date.now() + 60_000) } });
  const { request } = await visit(await ask());
  const approve = async (as, workspace) =>
    (await act("approveApp", { request, workspace, scopes: "test_notes:read" }, { as })).status;
  expect([
    await approve(user, workspace),
    await approve(excused, workspace),
    await approve(confined, user.workspace),
  ]).toEqual([403, 409, 404]);

  const page = await openBrowser(confined);
  await page.goto(await askLocally());
  await expect(page.getByRole("option")).toHaveText(["Test team (owner)"]);
  expect((await send((await (await approved({ ...confined, workspace })).redeem()).access_token)).status).toBe(200);
});

test("admins see a team's apps, read what each did for whom, and turn them off", async ({
  page,
  user,
  openBrowser,
}) => {
  const workspace = await makeTeam(user);
  const member = await anotherSession({ ...(await makeMember(workspace, "editor", { name: "An editor" })), workspace });
  const [{ access_token }, key] = [await (await approved(member, ["test_notes:write"])).redeem(), await addKey(member)];
  const api_key_id = await value("select id from api_keys where user_id = $1 and client_id is not null", member.id);
  await dataApi({ token: await signToken({ sub: member.id, api_key_id }) }, "POST", "test_notes", {
    workspace_id: workspace,
    title: "Plan",
  });
  await page.goto(`/w/${workspace}/settings/audit`);
  await see(page, "An editor connected the app “Helper”");
  await see(page, "An editor created the test note “Plan”, through the app “Helper” at app.example.test");

  const viewer = await openBrowser(await makeMember(workspace, "viewer"));
  await viewer.goto(`/w/${workspace}/settings/mcp`);
  await see(viewer, "You have connected no app");
  await click(page, "Connected apps");
  await see(page, "An editor");
  await click(page, "Turn apps off");
  await click(page, "Turn them off");
  await see(page, "Paused: apps are turned off");
  const statuses = async () => [
    (await send(access_token)).status,
    (await send(key.secret)).status,
    (await api(key, "GET", "/me")).status,
  ];
  expect(await statuses()).toEqual([403, 403, 200]);
  const { request } = await visit(await ask());
  expect(
    (await act("approveApp", { request, workspace, scopes: "test_notes:read" }, { as: member })).message,
  ).toContain("turned connected apps off");

  await click(page, "Turn apps on");
  await click(page, "Turn them on");
  await expect.poll(statuses).toEqual([200, 200, 200]);
  await click(page, "Revoke");
  await click(page, "Revoke access");
  await expect.poll(statuses).toEqual([401, 200, 200]);
});
