import { config } from "@/lib/config";
import { sha256 } from "@/lib/security/tokens";
import {
  addSession,
  dataApi,
  insert,
  letTimePass,
  makeNote,
  newEmail,
  signToken,
  sql,
  times,
  value,
} from "@/tests/support/data";
import { alertIn, click, expect, open, see, test } from "../support/fixtures";
import { act, isSignedIn } from "../support/http";
import { mailsTo, mailTo } from "../support/mail";
import {
  appWith,
  cookieFor,
  giveAuthenticator,
  makePerson,
  NEW_PASSWORD,
  PASSWORD,
  signIn,
  submit,
} from "../support/people";

const pendingSession = async ({ id }) => ({
  cookie: await cookieFor({ id, ...(await addSession(id, { pending: "second_factor" })) }),
});

test("an authenticator is set up, asked for, replaced by a recovery code, and turned off", async ({
  page,
  user,
  openBrowser,
}) => {
  await page.goto("/account/security");
  await click(page, "Set up an authenticator app");
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  const key = (await page.getByTestId("key").textContent()).replaceAll(" ", "");
  expect(await value("select secret from private.authenticators where user_id = $1", user.id)).not.toContain(key);
  const other = await act("signIn", { email: user.email, password: PASSWORD });
  expect(await isSignedIn(other), "not active until confirmed").toBe(true);

  const app = appWith(key);
  const enrolment = app();
  await submit(page, { code: enrolment });
  const codes = (await page.getByTestId("secret").textContent()).split("\n");
  expect(new Set(codes).size).toBe(10);
  expect(await isSignedIn(other)).toBe(false);
  await mailTo(user.email, /authenticator app was added/);

  const second = await openBrowser();
  await signIn(second, user, PASSWORD, "/account/sessions");
  await submit(second, { code: enrolment });
  await expect(alertIn(second)).toContainText("already used");
  await submit(second, { code: app(1).replace(/.../, " $& ") });
  await expect(second).toHaveURL("/account/sessions");

  const recover = async (code) => (await act("confirmCode", { code }, { as: await pendingSession(user) })).status;
  expect([await recover(codes[0].toUpperCase()), await recover(codes[0])]).toEqual([303, 422]);

  await click(page, "Done");
  await see(page, "9 recovery codes left");
  await click(page, "New recovery codes");
  await click(page, "Replace codes");
  const renewed = (await page.getByTestId("secret").textContent()).split("\n");
  expect([await recover(codes[1]), await recover(renewed[0])]).toEqual([422, 303]);

  await page.reload();
  await click(page, "Turn off");
  await click(page, "Turn it off");
  await see(page, "Set up an authenticator app");
});

test("a factor that was shown a while ago must be shown again, and a password will not do, before it is turned off", async ({
  page,
  user,
}) => {
  const code = await giveAuthenticator(user);
  await letTimePass(user);
  await page.goto("/account/security");
  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await click(page, "Confirm with password");
  await click(page, "Turn off");
  await click(page, "Turn it off");
  await see(page, "This step needs your second factor");
  expect(await sql("select from private.authenticators where user_id = $1", user.id)).toHaveLength(1);

  await submit(page, { code: code() });
  await click(page, "Turn off");
  await click(page, "Turn it off");
  await see(page, "Set up an authenticator app");
});

test("a change that needs the factor asks for it at once, and a second tab need not ask again", async ({
  page,
  user,
}) => {
  const code = await giveAuthenticator(user);
  await letTimePass(user);
  await open(page, "/account");
  await submit(page, { email: newEmail() });
  await see(page, "This step needs your second factor");
  const [asking, goOn] = [page.url(), page.getByRole("link", { name: /confirmed already/ })];
  await expect(goOn).toHaveCount(0);

  await submit(page, { code: code() });
  await page.waitForURL("/account");
  await page.goto(asking);
  await expect(goOn).toHaveAttribute("href", "/account");
});

test("one code used twice at once gives one success", async () => {
  const user = await makePerson();
  const code = (await giveAuthenticator(user))();
  const sessions = await times(4, () => pendingSession(user));
  const results = await Promise.all(sessions.map((as) => act("confirmCode", { code }, { as })));
  expect(results.map(({ status }) => status).sort()).toEqual([303, 422, 422, 422]);
});

test("an authenticator's code, a recovery code, a mailed code and a sign-in link each sign in once", async () => {
  const confirm = async (as, code) => (await act("confirmCode", { code }, { as })).status;
  const [user, recoveryCode] = [await makePerson(), "a".repeat(24)];
  const app = await giveAuthenticator(user);
  await insert("private.recovery_codes", { user_id: user.id, hash: sha256(recoveryCode) });
  for (const code of [app(), recoveryCode])
    for (const status of [303, 422]) expect(await confirm(await pendingSession(user), code), code).toBe(status);

  const [{ id, email }, mailedCode] = [await makePerson(), "1".repeat(config.emailCodeDigits)];
  const { sessionId } = await addSession(id, { pending: "email_code" });
  await insert("private.email_codes", { session_id: sessionId, hash: sha256(mailedCode), expires_at: "infinity" });
  const as = { cookie: await cookieFor({ id, sessionId }) };
  const confirmed = await act("confirmCode", { code: mailedCode }, { as });
  expect(await isSignedIn(confirmed)).toBe(true);
  // The session waits again, so that only the code's being spent can refuse it.
  await sql("update sessions set pending = 'email_code' where user_id = $1", id);
  expect(await confirm(confirmed, mailedCode)).toBe(422);

  await act("requestSignInLink", { email });
  const { token } = await mailTo(email, /sign-in link/);
  for (const status of [303, 410]) expect((await act("signInWithLink", { token })).status).toBe(status);
});

test("guesses at a code are limited, however many sign-ins they are spread over", async () => {
  const user = await makePerson();
  const app = await giveAuthenticator(user);
  await times(5, async () => act("confirmCode", { code: app(9) }, { as: await pendingSession(user) }));
  const as = await act("signIn", { email: user.email, password: PASSWORD });
  expect((await act("confirmCode", { code: app() }, { as })).status).toBe(429);
});

test("neither a reset nor a mailed link nor a mailed code skips the second factor", async () => {
  const user = await makePerson();
  const { email } = user;
  const app = await giveAuthenticator(user);
  await makeNote(user);
  await act("forgotPassword", { email });
  const reset = await act("resetPassword", { token: (await mailTo(email, /Reset/)).token, password: NEW_PASSWORD });
  expect([reset.status, await isSignedIn(reset)]).toEqual([303, false]);
  await act("requestSignInLink", { email });
  const byLink = await act("signInWithLink", { token: (await mailTo(email, /sign-in link/)).token });
  const as = await act("signIn", { email, password: NEW_PASSWORD });
  expect([byLink.status, await isSignedIn(byLink), as.status, await isSignedIn(as)]).toEqual([303, false, 303, false]);

  const session_id = await value("select id from sessions where user_id = $1", user.id);
  expect((await dataApi({ token: await signToken({ sub: user.id, session_id }) }, "GET", "test_notes")).body).toEqual(
    [],
  );
  expect((await act("confirmPassword", { password: NEW_PASSWORD }, { as })).status).toBe(401);
  await act("sendCode", {}, { as });

  const confirmed = await act("confirmCode", { code: app() }, { as });
  expect([await isSignedIn(confirmed), await isSignedIn(as)]).toEqual([true, false]);
  await mailTo(email, /New sign-in/);
  expect(await mailsTo(email, /confirmation code/)).toEqual([]);
});
