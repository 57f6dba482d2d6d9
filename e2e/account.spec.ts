import { json } from "node:stream/consumers";
import { BREACHED, PADDING, UNANSWERED } from "@/tests/stand-ins/breaches";
import { addSession, makePost, newEmail, sql, times, value } from "@/tests/support/data";
import { alertIn, click, expect, see, test } from "./support/fixtures";
import { act, http, isSignedIn } from "./support/http";
import { mailTo } from "./support/mail";
import { cookieFor, makePerson, NEW_PASSWORD, PASSWORD, signIn, submit } from "./support/people";
import { appLog } from "./support/stack";

const anotherSession = async ({ id }) => ({ cookie: await cookieFor({ id, ...(await addSession(id)) }) });
const letTimePass = ({ id }) =>
  sql("update sessions set confirmed_at = now() - interval '16 minutes' where user_id = $1", id);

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
  await see(page, "No posts yet");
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
  await act("confirmEmailChange", { token: (await mailTo(third)).token });
  const intruders = await mailTo(email, /address was changed/);

  await page.goto(undo.link);
  await click(page, "Undo the change");
  await see(page, "Your address is restored");
  expect((await act("undoEmailChange", { token: intruders.token })).status).toBe(410);
  expect([await current(), await isSignedIn(user)]).toEqual([user.email, false]);
  expect((await act("signIn", { email: user.email, password: PASSWORD })).status).toBe(401);
  await mailTo(user.email, /Reset your password/);
});

test("a stranger's failures lock every way in, but not the owner's known device", async ({ page }) => {
  const { email } = await makePerson();
  await signIn(page, { email });
  await click(page, "Sign out");
  await times(5, () => act("signIn", { email, password: "a wrong guess" }));
  await act("requestSignInLink", { email });
  expect((await act("signInWithLink", { token: (await mailTo(email, /sign-in link/)).token })).status).toBe(429);
  await signIn(page, { email });
  await see(page, "No posts yet");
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
  await see(page, "No posts yet");
  await page.goto("/account/activity");
  await see(page, /reasons: new device.*recent failures/);
});

test("ending an intruder's session also kills the change of address that they asked for", async () => {
  const [user, email] = [await makePerson(), newEmail()];
  await act("requestEmailChange", { email }, { as: await anotherSession(user) });
  const { token } = await mailTo(email);
  await act("endOtherSessions", {}, { as: user });
  expect((await act("confirmEmailChange", { token })).status).toBe(410);
});

test("a suspended account cannot sign in", async () => {
  const { id, email } = await makePerson();
  await sql("update users set suspended_at = now() where id = $1", id);
  expect(await act("signIn", { email, password: PASSWORD })).toMatchObject({ status: 403, cookie: undefined });
});

test("a user downloads their data, then deletes their account", async ({ page, user }) => {
  await makePost(user, { title: "Mine" });
  await page.goto("/account/data");
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Download your data")]);
  expect(await json(await download.createReadStream())).toMatchObject({
    users: [{ email: user.email }],
    posts: [{ title: "Mine" }],
  });
  await click(page, "Delete account");
  await submit(page, { email: user.email });
  await see(page, "Your account is deleted.");
  expect((await act("signIn", { email: user.email, password: PASSWORD })).status).toBe(401);
});
