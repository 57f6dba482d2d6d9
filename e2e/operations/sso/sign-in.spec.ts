// Whole flows against samlify and oidc-provider.
import { addressesOf } from "@/lib/sso/provider";
import { startOidc } from "@/tests/stand-ins/providers";
import { postingPage, requestIn } from "@/tests/stand-ins/saml";
import { addKey, insert, join, letTimePass, sql, value } from "@/tests/support/data";
import { alertIn, click, expect, expectAccessible, open, see, seeHome, test } from "../../support/fixtures";
import { act, api, http, isSignedIn } from "../../support/http";
import { mailTo } from "../../support/mail";
import { cookieIn, giveAuthenticator, makePerson, PASSWORD, submit } from "../../support/people";
import { appLog } from "../../support/stack";
import { dns, leaveFor, newTeam, saml, samlTeam, signInWithSso, withProviders } from "./support";

withProviders();

test("an owner sets up SAML alone, and a newcomer then reaches that team and nothing else", async ({ openBrowser }) => {
  const { domain, owner, workspace, settings } = await newTeam();
  const page = await openBrowser(owner);
  await open(page, settings);
  await submit(page, { name: ` ${domain.toUpperCase()}. ` });
  await click(page, "Verify");
  await expect(alertIn(page)).toContainText("has no TXT record");
  dns.records.set(...(await page.getByRole("list", { name: "Domains" }).locator("dd").allTextContents()));
  await click(page, "Verify");
  await see(page, "Verified");
  expect(await (await http(addressesOf(workspace).entityId)).text()).toContain(addressesOf(workspace).acs);

  await page
    .getByLabel("Or a file")
    .setInputFiles({ name: "idp.xml", mimeType: "text/xml", buffer: Buffer.from(saml.metadata) });
  await click(page, "Save connection");
  await see(page, "Nobody can use the connection");
  expect((await act("signInWithSso", { email: `new@${domain}` })).status).toBe(422);
  expect((await act("requireSso", { workspace, required: "true" }, { as: owner })).status).toBe(409);
  for (const [login, outcome] of [
    ["a@elsewhere.test", /test failed.*elsewhere.test, which is not one/],
    [`tester@${domain}`, /test passed/],
  ]) {
    await click(page, "Test sign-in");
    await submit(page, { login });
    await see(page, outcome);
    await see(page, login);
  }
  expect(await sql("select from users where email = $1", `tester@${domain}`)).toEqual([]);
  await expectAccessible(page);

  const newcomer = await openBrowser();
  await signInWithSso(newcomer, `new@${domain}`);
  await seeHome(newcomer, workspace);
  await newcomer.goto("/account/security");
  await see(newcomer, "opens only that team");
  const as = { cookie: await cookieIn(newcomer) };
  for (const [name, fields] of [
    ["changeName", { name: "X" }],
    ["confirmPassword", { password: "guess" }],
    ["createWorkspace", { name: "X" }],
  ])
    expect((await act(name, fields, { as })).status, name).toBe(403);
  expect(
    await value(
      "select public.is_known_device($1, encode(sha256($2::text::bytea), 'hex'))",
      `new@${domain}`,
      (await newcomer.context().cookies()).find(({ name }) => name === "device").value,
    ),
  ).toBe(false);

  await open(page, `/w/${workspace}/settings/audit`);
  for (const words of ["SAML user signed in with SSO", "SAML user joined as viewer", `verified the domain “${domain}”`])
    await see(page, words);
});

test("OIDC is set up by its address, keeps its secret, and refuses a forged or unverified identity", async ({
  openBrowser,
}) => {
  const { domain, owner, workspace, settings } = await newTeam();
  await insert("private.sso_domains", { workspace_id: workspace, name: domain, verified_at: "now" });
  const oidc = await startOidc(process.env.APP_URL, `/api/sso/${workspace}/callback`);
  const { AUTH_OIDC_ISSUER: url, AUTH_OIDC_ID: clientId, AUTH_OIDC_SECRET: clientSecret } = oidc.env;
  const page = await openBrowser(owner);
  await open(page, settings);
  await submit(page, { url: url.replace("127.0.0.1", "localhost").replace("http", "https"), clientId, clientSecret });
  await see(page, "not on the public internet");

  for (const [secret, outcome] of [
    ["wrong", /test failed.*(invalid_client|WWW-Authenticate)/],
    [clientSecret, /test passed/],
  ]) {
    await submit(page, { url, clientId, clientSecret: secret });
    await see(page, "The connection is saved");
    await page.context().clearCookies({ domain: "127.0.0.1" });
    await click(page, "Test sign-in");
    await submit(page, { login: `tester@${domain}` });
    await see(page, outcome);
  }
  const stored = await value("select c::text from private.sso_connections c where workspace_id = $1", workspace);
  expect(stored + (await page.content()) + appLog()).not.toContain(clientSecret);

  for (const name of ["forged", "unverified"]) {
    const stranger = await openBrowser();
    await signInWithSso(stranger, `${name}@${domain}`);
    await expect(alertIn(stranger)).toContainText("answer was refused");
    expect(await cookieIn(stranger)).toBeUndefined();
  }
  expect(
    await value(
      "select string_agg(details ->> 'reason', ' ' order by id) from audit_events where workspace_id = $1",
      workspace,
    ),
  ).toMatch(/signature.*not verified/);
  const newcomer = await openBrowser(undefined, { javaScriptEnabled: false });
  await newcomer.goto("/sign-in/sso");
  await submit(newcomer, { email: `new@${domain}` });
  await submit(newcomer, { login: `new@${domain}` });
  await seeHome(newcomer, workspace);
  await oidc.stop();
});

test("an answer works once, in the browser that asked, and one that was not asked for starts over", async ({
  openBrowser,
}) => {
  const { domain, workspace } = await samlTeam();
  const [asker, other, person] = [await openBrowser(), await openBrowser(), { id: "a", email: `a@${domain}` }];
  let response;
  async function answer(team = workspace) {
    await leaveFor(asker, person.email);
    const asked = requestIn(asker.url());
    response = await saml.respond(addressesOf(team), asked.id, person);
    return postingPage(addressesOf(team).acs, response, asked.state);
  }
  async function isRefused(page, form) {
    await page.goto(saml.show(form), { waitUntil: "commit" });
    await expect(alertIn(page)).toContainText("began in another browser, or too long ago");
    expect(await cookieIn(page)).toBeUndefined();
  }
  await isRefused(other, await answer());
  await isRefused(asker, await answer((await samlTeam()).workspace));

  // It is spent as it arrives, though the sign-in was never finished.
  const copied = await answer();
  const fields = { SAMLResponse: response, RelayState: requestIn(asker.url()).state };
  const first = await http(addressesOf(workspace).acs, { method: "POST", body: new URLSearchParams(fields) });
  expect(first.headers.get("location")).toContain("/finish?code=");
  await isRefused(asker, copied);

  const form = await answer();
  await asker.goto(saml.show(form), { waitUntil: "commit" });
  await seeHome(asker, workspace);
  await click(asker, "Sign out");
  await see(asker, "You are signed out");
  await isRefused(asker, form);
  // Nor does its assertion serve for a sign-in that is begun afresh.
  await leaveFor(asker, person.email);
  const replay = postingPage(addressesOf(workspace).acs, response, requestIn(asker.url()).state);
  await asker.goto(saml.show(replay), { waitUntil: "commit" });
  await expect(alertIn(asker)).toContainText("answer was refused");
  expect(await cookieIn(asker)).toBeUndefined();

  const planted = await saml.respond(addressesOf(workspace), "", { id: "planted", email: `planted@${domain}` });
  await other.goto(saml.show(postingPage(addressesOf(workspace).acs, planted)), { waitUntil: "commit" });
  await click(other, "Continue with SSO");
  await submit(other, { login: `b@${domain}` });
  await seeHome(other, workspace);
  expect(await sql("select from users where email = $1", `planted@${domain}`)).toEqual([]);
});

test("a link to a team's start address signs nobody in without a click", async () => {
  const { workspace } = await samlTeam();
  for (const as of [undefined, await makePerson()])
    expect((await http(addressesOf(workspace).start, { as })).headers.get("location")).toContain("/sign-in/sso?team=");
});

test("a provider that does not say when it last asked confirms nothing, and a mailed code does instead", async ({
  openBrowser,
}) => {
  const { domain, workspace } = await samlTeam();
  await sql("update private.sso_connections set default_role = 'admin' where workspace_id = $1", workspace);
  const [page, email] = [await openBrowser(), `a@${domain}`];
  await leaveFor(page, email);
  const asked = requestIn(page.url());
  const answer = await saml.respond(asked, asked.id, { id: "a", email }, { AuthnStatement: "" });
  await page.goto(saml.show(postingPage(asked.acs, answer, asked.state)), { waitUntil: "commit" });
  await seeHome(page, workspace);
  await open(page, `/w/${workspace}/settings/members`);
  for (const button of ["Confirm it is you to invite", "Email me a code"]) await click(page, button);
  await submit(page, { code: /\d{8}/.exec((await mailTo(email, /confirmation code/)).text)[0] });
  await submit(page, { email: "invited@example.test" });
  await see(page, "An invitation is on its way");
  expect(await isSignedIn({ cookie: await cookieIn(page) })).toBe(false);
});

test("an account that exists signs in by itself to join, and the provider then confirms it in that team alone", async ({
  openBrowser,
}) => {
  const { owner, workspace } = await samlTeam();
  const page = await openBrowser();
  await signInWithSso(page, owner.email);
  await see(page, "already has an account here");
  await click(page, "Sign in to your account");
  await see(page, "Forgot your password?");
  await submit(page, { email: owner.email, password: PASSWORD });
  await see(page, `You are signed in as ${owner.email}`);
  await click(page, "Continue with SSO");
  await submit(page, { login: owner.email });
  await seeHome(page, workspace);
  await mailTo(owner.email, /provider was linked/);

  await letTimePass(owner);
  await sql(
    "update sessions set vouched = jsonb_build_object($2::text, now() - interval '1 hour') where user_id = $1",
    owner.id,
    workspace,
  );
  await open(page, `/w/${workspace}/settings/members`);
  for (const button of ["Confirm it is you to invite", "Sign in with SSO", "Continue with SSO"])
    await click(page, button);
  await page.locator("[name=login]").waitFor();
  expect(requestIn(page.url()).isFresh).toBe(true);
  await submit(page, { login: owner.email });
  await submit(page, { email: "invited@example.test" });
  await see(page, "An invitation is on its way");
  await page.goto("/account/security");
  await expect(page).toHaveURL(/^[^?]*\/confirm/);

  // Through the provider alone, the same person still owes their authenticator's code, and gets that team only.
  const [code, elsewhere] = [await giveAuthenticator(owner), await openBrowser()];
  await signInWithSso(elsewhere, owner.email);
  await submit(elsewhere, { code: code() });
  await seeHome(elsewhere, workspace);
  expect(
    (await http(`/w/${owner.workspace}`, { as: { cookie: await cookieIn(elsewhere) } })).headers.get("location"),
  ).toContain("own-account");
});

test("requiring SSO shuts out other sessions, guests and older keys, and leaves owners an audited way in", async ({
  openBrowser,
}) => {
  const { domain, owner, workspace, settings } = await samlTeam();
  const [guest, key] = [await makePerson(), await addKey({ ...owner, workspace })];
  await join(workspace, guest, "admin");
  const page = await openBrowser(owner);
  await open(page, settings);
  await click(page, "Require SSO");
  await see(page, /shuts out 1 member from other domains. 1 API key/);
  await click(page, "Require it");
  await see(page, "This team has its own way to sign in");
  expect((await api(key, "GET", "/me")).body.permissions).toEqual([]);
  expect((await act("renameWorkspace", { workspace, name: "X" }, { as: guest })).message).toContain(
    "through its own provider",
  );
  await giveAuthenticator(guest);
  expect((await act("openWithoutSso", { id: workspace }, { as: guest })).status).toBe(404);

  const member = await openBrowser();
  await signInWithSso(member, `a@${domain}`);
  await seeHome(member, workspace);
  const made = await act(
    "createApiKey",
    { workspace, name: "New", scopes: "test_notes:read" },
    { as: { cookie: await cookieIn(member) } },
  );
  expect((await api({ secret: made.reveal[0] }, "GET", "/me")).body.permissions).toEqual(["test_notes:read"]);

  for (const button of ["Sign in with SSO", "The provider is down", "Open it"]) await click(page, button);
  await see(page, "This needs a second factor");
  await giveAuthenticator(owner);
  await click(page, "Open it");
  await see(page, "This team requires single sign-on.");
  await mailTo(owner.email, /without single sign-on/);
  expect(
    (await act("createApiKey", { workspace, name: "Dead", scopes: "test_notes:read" }, { as: owner })).status,
  ).toBe(409);
  await open(page, `/w/${workspace}/settings/api-keys`);
  await expect(page.getByText("Paused: it was made without")).toHaveCount(1);
  expect(
    await value("select actor_id from audit_events where workspace_id = $1 and action = 'sso.bypassed'", workspace),
  ).toBe(owner.id);
});
