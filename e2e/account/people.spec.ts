// What differs from one reader to the next: their zone, their theme, their tabs, and the way they came in.
import { addInvitation, addKey, addSession, makeTeam, newEmail, sql, value } from "@/tests/support/data";
import { click, expect, open, see, seeHome, test } from "../support/fixtures";
import { act, api, http } from "../support/http";
import { mailTo } from "../support/mail";
import { beSignedIn, makePerson, NEW_PASSWORD, PASSWORD, submit } from "../support/people";

const entries = (page) => page.getByRole("list", { name: "Entries" }).getByRole("listitem");

test("the log's days are the reader's own, and say UTC where that is unknown", async ({ openBrowser }) => {
  const user = await makePerson();
  await sql("update workspaces set name = 'Renamed' where id = $1", user.workspace);
  // Dated back, and hashed again, so that the chain stays whole for the tests that verify it.
  await sql(`update audit_events set created_at = '2020-03-25T23:30Z' where chain_id = '${user.workspace}' and action = 'workspace.renamed';
    with rehashed as (
      update audit_events e set hash = private.audit_hash(
        coalesce((select hash from audit_events where chain_id = e.chain_id and position = e.position - 1), ''), e)
      where chain_id = '${user.workspace}' and action = 'workspace.renamed' returning chain_id, hash)
    update private.audit_chains set last_hash = hash from rehashed where id = chain_id`);
  const path = `/w/${user.workspace}/settings/audit?action=workspace.renamed`;

  for (const [timezoneId, day, other] of [
    ["Pacific/Auckland", 26, 25],
    ["America/Los_Angeles", 25, 26],
  ]) {
    const page = await openBrowser(user, { timezoneId });
    await open(page, path);
    await expect(page.locator("time")).toHaveText(`Mar ${day}, 2020`);
    for (const [asked, count] of [
      [other, 0],
      [day, 1],
    ]) {
      await see(page, `Time zone: ${timezoneId.replace("_", " ")}`);
      await submit(page, { from: `2020-03-${asked}`, to: `2020-03-${asked}` });
      await page.waitForURL(new RegExp(`to=2020-03-${asked}`));
      await expect(entries(page)).toHaveCount(count);
    }
  }
  await sql("delete from private.reader_settings where user_id = $1", user.id);
  const plain = await openBrowser(user, { javaScriptEnabled: false, timezoneId: "Pacific/Auckland" });
  await plain.goto(path);
  await expect(plain.locator("time")).toHaveText("Mar 25, 2020 UTC");
});

test("the log and the account's activity read as sentences, and their filters apply at once", async ({
  page,
  user,
}) => {
  const [workspace, other] = [await makeTeam(user), await makePerson({ name: "Second user" })];
  await act("acceptInvitation", { token: await addInvitation(workspace, user, other.email) }, { as: other });
  await act("changeRole", { workspace, id: other.id, role: "editor" }, { as: user });
  await act("createApiKey", { workspace, name: "Deploys", scopes: "test_notes:read" }, { as: user });

  await open(page, `/w/${workspace}/settings/audit`);
  await expect(entries(page)).toContainText([
    "Test user made the API key “Deploys”",
    "Test user changed the role of Second user to editor",
    "Second user joined as viewer",
  ]);
  await page.getByLabel("Action").selectOption({ label: "Changed the role of someone" });
  await expect(entries(page)).toHaveCount(1);
  await page.goBack();
  await expect(page.getByLabel("Action")).toHaveValue("");
  await submit(page, { actor: "Second user" });
  await expect(entries(page)).toHaveText([/Second user joined/]);

  await act("signIn", { email: user.email, password: PASSWORD });
  await open(page, "/account/activity");
  await page.getByLabel("Action").selectOption({ label: "You signed in" });
  await expect(page.getByRole("list", { name: "Events" }).getByRole("listitem")).toHaveText([
    /You signed in, with a password/,
  ]);
  await open(page, `/w/${workspace}/settings/api-keys`);
  await expect(page.getByLabel("Read, add, change and delete test notes")).toHaveValue("test_notes:write");
});

test("a chosen theme beats the system's, and is in the page's first bytes", async ({ page, user }) => {
  const colour = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await open(page, "/account");
  const light = await colour();
  await click(page, "Dark");
  await expect.poll(colour).not.toBe(light);
  expect(await (await page.goto(`/w/${user.workspace}`)).text()).toMatch(/<html [^>]*data-theme="dark"/);

  await page.emulateMedia({ colorScheme: "dark" });
  await open(page, "/account");
  await click(page, "Light");
  await expect.poll(colour).toBe(light);
  await click(page, "System");
  await expect.poll(colour).not.toBe(light);
});

test("signing out clears the other tabs, and hides one with typing until its owner is back", async ({
  page,
  user,
  context,
}) => {
  const [reading, typing] = [await context.newPage(), await context.newPage()];
  for (const tab of [reading, typing, page]) await open(tab, "/account");
  await typing.getByLabel("Name", { exact: true }).fill("Half typed");
  await click(page, "Sign out");

  await expect(reading).toHaveURL("/sign-in?next=%2Faccount");
  await see(typing, "You signed out in another tab");
  await expect(typing.getByText(user.email).filter({ visible: true })).toHaveCount(0);
  await expect(typing).toHaveTitle("Signed out");

  await beSignedIn(page, await makePerson());
  await open(page, "/account");
  await expect(typing.getByLabel("Name", { exact: true })).toBeHidden();
  await beSignedIn(page, { ...user, ...(await addSession(user.id)) });
  await open(page, "/account");
  await expect(typing.getByLabel("Name", { exact: true })).toBeVisible();
  await expect(typing.getByLabel("Name", { exact: true })).toHaveValue("Half typed");
});

test("a page is cleared with no word from the server: once its session has idled out, or if signing out gets no answer", async ({
  page,
  user,
  context,
  expectedErrors,
}) => {
  expectedErrors.push(/net::ERR/);
  await page.clock.install();
  await open(page, "/account");
  await page.clock.fastForward("23:00:00");
  await page.getByLabel("Name", { exact: true }).press("x");
  await page.clock.fastForward("23:00:00");
  await see(page, user.email);
  await page.clock.fastForward("02:00:00");
  await see(page, "This page was cleared");
  await expect(page.getByText(user.email)).toHaveCount(0);

  const other = await context.newPage();
  for (const tab of [other, page]) await open(tab, "/account");
  await page.evaluate(() => localStorage.setItem("draft:x", "Private"));
  await context.setOffline(true);
  await click(page, "Sign out");
  await page.clock.fastForward(6000);
  for (const tab of [page, other]) await see(tab, "You may still be signed in");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("an invitation outlasts a change of account and a password reset, and later leads to its team", async ({
  page,
  user,
}) => {
  const [workspace, invited] = [await makeTeam(user), await makePerson()];
  const link = `/invitation?token=${await addInvitation(workspace, user, invited.email)}`;
  await open(page, link);
  await click(page, "Sign out");
  await click(page, "Forgot your password?");
  await see(page, "Reset your password");
  await submit(page, { email: invited.email });
  await page.goto((await mailTo(invited.email, /Reset your/)).link);
  await submit(page, { password: NEW_PASSWORD });
  await see(page, "Your password is changed");
  await submit(page, { email: invited.email, password: NEW_PASSWORD });
  await expect(page).toHaveURL(link);
  await click(page, "Accept invitation");
  await seeHome(page, workspace);

  await page.goto(link);
  await seeHome(page, workspace);
  const stranger = await http(link, { as: await makePerson() });
  expect([stranger.status, await stranger.text()]).toEqual([200, expect.not.stringContaining(workspace)]);
});

test("someone who signs up by themselves is offered their invitations, and nobody else can answer one", async ({
  page,
}) => {
  const [sender, email] = [await makePerson(), newEmail()];
  const [declined, wanted] = [await makeTeam(sender, "Unwanted"), await makeTeam(sender, "Wanted")];
  for (const team of [declined, wanted]) await addInvitation(team, sender, email);
  const id = await value("select id from invitations where workspace_id = $1", wanted);
  expect((await act("answerInvitation", { id, answer: "accept" }, { as: await makePerson() })).status).toBe(410);

  await beSignedIn(page, await makePerson({ email }));
  await open(page, "/dashboard");
  await click(page, "Decline");
  await expect(page.getByText("Unwanted")).toBeHidden();
  await click(page, "Accept invitation");
  await seeHome(page, wanted);
  expect(await value("select count(*)::int from memberships where workspace_id = $1", declined)).toBe(1);
});

test("a method that a route lacks is refused with those that it has", async () => {
  const key = await addKey(await makePerson());
  for (const [method, path, allow] of [
    ["PUT", "/me", "GET, HEAD, OPTIONS"],
    ["GET", "/files", "POST, OPTIONS"],
  ]) {
    const { status, headers, body } = await api(key, method, path);
    expect([status, headers.get("allow"), headers.get("content-type"), body.detail]).toEqual([
      405,
      allow,
      expect.stringContaining("application/problem+json"),
      expect.stringContaining(method),
    ]);
  }
  expect((await http("/api/health", { method: "OPTIONS" })).headers.get("allow")).toBe("GET, HEAD, OPTIONS");
});

test("crawlers, link previews and password managers find what they look for", async ({ page }) => {
  const text = async (path) => (await http(path)).text();
  expect(await text("/robots.txt")).toMatch(new RegExp(`Disallow: /w/[^]*Sitemap: ${process.env.APP_URL}/sitemap.xml`));
  const listed = [...(await text("/sitemap.xml")).matchAll(/<loc>(.*?)<\/loc>/g)].map(([, url]) => url);
  expect(listed).toContain(`${process.env.APP_URL}/terms`);
  for (const url of listed)
    expect([(await http(url)).status, url]).toEqual([200, expect.not.stringMatching(/[\da-f-]{36}/)]);

  await page.goto("/");
  const image = await http(await page.locator('meta[property="og:image"]').getAttribute("content"));
  expect(Buffer.from(await image.arrayBuffer()).toString("latin1", 1, 4)).toBe("PNG");
  expect((await http("/.well-known/change-password")).headers.get("location")).toMatch(/\/account\/security$/);
});
