import { json } from "node:stream/consumers";
import { BREACHED, PADDING, UNANSWERED } from "@/tests/stand-ins/breaches";
import {
  addSession,
  insert,
  letTimePass,
  makeMember,
  makeNote,
  makeTeam,
  newEmail,
  sql,
  times,
  value,
} from "@/tests/support/data";
import { resetAndSignIn } from "../support/accounts";
import { alertIn, click, expect, open, see, seeHome, test } from "../support/fixtures";
import { act, api, http, isSignedIn } from "../support/http";
import { mailAfter, mailTo } from "../support/mail";
import { anotherSession, makePerson, NEW_PASSWORD, PASSWORD, signIn, submit } from "../support/people";
import { appLog } from "../support/stack";

test("after a change of password, another browser's next page, action and download are refused", async ({
  page,
  user,
}) => {
  const as = await anotherSession(user);
  await page.goto("/account/security");
  await submit(page, { currentPassword: "not the password", password: NEW_PASSWORD });
  await expect(alertIn(page)).toHaveText("That password is wrong.");
  await submit(page, { currentPassword: PASSWORD, password: NEW_PASSWORD });
  await see(page, "Your password is changed");
  expect([
    await isSignedIn(as),
    (await act("changeName", { name: "x" }, { as })).status,
    (await http("/api/account/export", { as })).status,
  ]).toEqual([false, 401, 401]);
  await mailTo(user.email, /password was changed/);
  await click(page, "Activity");
  await see(page, "Your password was changed");
});

test("a breached password is refused, padding is not, and an outage is logged", async () => {
  const change = async (password) =>
    act("changePassword", { currentPassword: PASSWORD, password }, { as: await makePerson() });
  expect((await change(BREACHED)).message).toContain("data breach");
  expect([(await change(PADDING)).status, (await change(UNANSWERED)).status]).toEqual([200, 200]);
  await expect.poll(appLog).toContain("breached-password check is unavailable");
});

test("sessions are listed, ended one by one or together, and capped at ten", async ({ page, user }) => {
  await times(11, () => addSession(user.id, { last_seen_at: new Date(Date.now() - 3_600_000) }));
  const other = await act(
    "signIn",
    { email: user.email, password: PASSWORD },
    { headers: { "user-agent": "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0" } },
  );
  await page.goto("/account/sessions");
  const rows = page.getByRole("list", { name: "Sessions" }).getByRole("listitem");
  await expect(rows).toHaveCount(10);
  await click(rows.filter({ hasText: "Firefox on Linux" }), "End");
  await expect(rows).toHaveCount(9);
  expect(await isSignedIn(other)).toBe(false);
  await click(page, "End all others");
  await click(page, "End them");
  await expect(rows).toHaveText([/This device/]);
});

test("re-authentication renews the session, and returns to where the user was", async ({ page, user }) => {
  await page.goto("/account?x=1");
  await letTimePass(user);
  expect((await http("/api/account/export", { as: user })).status).toBe(403);
  await submit(page, { email: newEmail() });
  await submit(page, { password: PASSWORD });
  await expect(page).toHaveURL("/account?x=1");
  expect(await isSignedIn(user)).toBe(false);
});

test("an account without a password signs in by link, and confirms by mailed code", async ({ page }) => {
  const user = await makePerson();
  await sql("delete from private.passwords where user_id = $1", user.id);
  await page.goto("/sign-in");
  await click(page, "Email me a link");
  await see(page, "Sign in by email");
  await submit(page, { email: user.email });
  const mail = await mailTo(user.email, /sign-in link/);
  expect(mail.text).toContain("10 minutes");
  await http(mail.link);
  await page.goto(mail.link);
  await click(page, "Sign in");
  await seeHome(page);
  expect((await act("signInWithLink", { token: mail.token })).status).toBe(410);

  await letTimePass(user);
  await page.goto("/account/data");
  await click(page, "Email me a code");
  await submit(page, { code: /\d{8}/.exec((await mailTo(user.email, /confirmation code/)).text)[0] });
  await expect(page).toHaveURL("/account/data");
});

test("a new address is confirmed there, and the old one can take the account back", async ({ page, user }) => {
  const email = newEmail();
  const current = () => value("select email from users where id = $1", user.id);
  await page.goto("/account");
  await submit(page, { email });
  await page.goto((await mailTo(email)).link);
  expect(await current()).toBe(user.email);
  await click(page, "Confirm address");
  await see(page, `It is ${email}`);

  const undo = await mailTo(user.email, /address was changed/);
  const third = newEmail();
  await act("requestEmailChange", { email: third }, { as: user });
  await act("confirmEmailChange", { token: (await mailTo(third)).token }, { as: user });
  const intruders = await mailTo(email, /address was changed/);

  await page.goto(undo.link);
  await click(page, "Undo the change");
  await see(page, "Your address is restored");
  expect((await act("undoEmailChange", { token: intruders.token })).status).toBe(410);
  expect([await current(), await isSignedIn(user)]).toEqual([user.email, false]);
  expect((await act("signIn", { email: user.email, password: PASSWORD })).status).toBe(401);
  await mailTo(user.email, /Reset your password/);
  await mailTo(third, /no longer has this address/);
});

test("a mistyped address gets nothing: its link needs the account's own sign-in, and the next request ends it", async ({
  page,
}) => {
  const [user, typo, meant] = [await makePerson(), newEmail(), newEmail()];
  await act("requestEmailChange", { email: typo }, { as: user });
  const { token, link } = await mailTo(typo);
  const confirm = async (as) => (await act("confirmEmailChange", { token }, { as })).status;
  const pending = await anotherSession(user, { pending: "second_factor" });
  expect([await confirm(undefined), await confirm(pending), await confirm(await makePerson())]).toEqual([
    401, 401, 403,
  ]);
  await page.goto(link);
  await expect(page).toHaveURL(/sign-in/);

  await act("requestEmailChange", { email: meant }, { as: user });
  expect(await confirm(user)).toBe(410);
  await signIn(page, user, PASSWORD, (await mailTo(meant)).link);
  await click(page, "Confirm address");
  await see(page, `It is ${meant}`);
});

test("a key is announced and listed with the account, and a reset offers to end it", async ({ page, user }) => {
  const workspace = await makeTeam(user, "Crew");
  const fields = { workspace, name: "Left behind", scopes: "test_notes:read" };
  const key = { secret: (await act("createApiKey", fields, { as: await anotherSession(user) })).reveal[0] };
  await insert("private.identities", { provider: "oidc", subject: user.id, user_id: user.id });
  await page.goto((await mailTo(user.email, /API key was made/)).link);
  await expect(page.getByRole("list", { name: "API keys" })).toContainText(/Left behind.*Crew/);

  const left = async () => [
    (await api(key, "GET", "/me")).status,
    (await sql("select from private.identities where user_id = $1", user.id)).length,
  ];
  await resetAndSignIn(user.email);
  expect(await left()).toEqual([200, 1]);
  await page.goto((await mailAfter(user.email, /Reset your/, () => act("forgotPassword", { email: user.email }))).link);
  await page.getByLabel("Also end my 1 API key").check();
  await page.getByLabel("Also unlink my 1 sign-in provider").check();
  await submit(page, { password: PASSWORD });
  await see(page, "Your password is changed");
  expect(await left()).toEqual([401, 0]);
});

test("a new device gets a notice, and a risky sign-in a mailed code", async ({ page }) => {
  const user = await makePerson();
  const { email } = user;
  expect(await isSignedIn(await act("signIn", { email, password: PASSWORD }))).toBe(true);
  await mailTo(email, /New sign-in/);
  await times(3, () => act("signIn", { email, password: "a wrong guess" }));
  await signIn(page, user);
  await see(page, "unlike your usual ones");
  await submit(page, { code: /\d{8}/.exec((await mailTo(email, /confirmation code/)).text)[0] });
  await seeHome(page);
  await page.goto("/account/activity");
  await see(page, /reasons: new device.*recent failures/);
});

test("ending an intruder's session also kills the change of address that they asked for", async () => {
  const [user, email] = [await makePerson(), newEmail()];
  await act("requestEmailChange", { email }, { as: await anotherSession(user) });
  const { token } = await mailTo(email);
  await act("endOtherSessions", {}, { as: user });
  expect((await act("confirmEmailChange", { token }, { as: user })).status).toBe(410);
});

test("a suspended account cannot sign in", async () => {
  const { id, email } = await makePerson();
  await sql("update users set suspended_at = now() where id = $1", id);
  expect(await act("signIn", { email, password: PASSWORD })).toMatchObject({ status: 403, cookie: undefined });
});

test("a user downloads their data, then deletes their account", async ({ page, user }) => {
  await makeNote(user, { title: "Mine" });
  await page.goto("/account/data");
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Download your data")]);
  expect(await json(await download.createReadStream())).toMatchObject({
    users: [{ email: user.email }],
    test_notes: [{ title: "Mine" }],
  });
  await click(page, "Delete account");
  await submit(page, { email: user.email });
  await see(page, "Your account is deleted.");
  expect((await act("signIn", { email: user.email, password: PASSWORD })).status).toBe(401);
});

test("deleting an account names the teams that go, and a team that stands in the way says what to do", async ({
  page,
  user,
}) => {
  const teams = {};
  for (const name of ["Lonely", "Shared", "Suspended", "Strict"]) teams[name] = await makeTeam(user, name);
  const member = await makeMember(teams.Shared, "editor");
  await sql("update workspaces set suspended_at = now() where id = $1", teams.Suspended);
  await sql("update workspaces set requires_second_factor = true where id = $1", teams.Strict);
  await page.goto("/account/data");
  await see(page, /so it goes too.*Lonely/);
  await expect(page.getByRole("list", { name: "In the way" }).getByRole("listitem")).toHaveText([
    /Shared.*Choose an owner/,
    /Strict.*Get in/,
    /Suspended.*Ask (?!no-?reply).+ to restore it/,
  ]);
  await expect(page.getByRole("button", { name: "Delete account" })).toBeHidden();

  await sql("delete from workspaces where id = any ($1)", [teams.Suspended, teams.Strict]);
  await sql("update memberships set role = 'owner' where workspace_id = $1", teams.Shared);
  await open(page, "/account/data");
  await act("leaveWorkspace", { id: teams.Shared }, { as: await anotherSession(member) });
  await click(page, "Delete account");
  await submit(page, { email: user.email });
  await expect(alertIn(page)).toContainText('You are now alone in "Shared"');
  expect(await sql("select from workspaces where id = any ($1)", Object.values(teams))).toHaveLength(2);

  await page.reload();
  await click(page, "Delete account");
  await see(page.getByRole("dialog"), "Lonely, Shared");
  await submit(page, { email: user.email });
  await see(page, "Your account is deleted.");
});
