import { addKey, addPasskeyRow, insert, join, makeTeam, sql, value } from "@/tests/support/data";
import { moveAddress, recoveryToken, resetAndSignIn, startRecovery, waitHours } from "../support/accounts";
import { alertIn, click, expect, expectAccessible, see, test } from "../support/fixtures";
import { act, api, http, isSignedIn } from "../support/http";
import { mailAfter, mailTo } from "../support/mail";
import {
  addPasskey,
  beSignedIn,
  anotherSession,
  giveAuthenticator,
  makeAdmin,
  makePerson,
  NEW_PASSWORD,
  PASSWORD,
  signIn,
  submit,
} from "../support/people";

const hasFactor = ({ id }) => value("select private.has_factor($1)", id);
const addressOf = ({ id }) => value("select email from users where id = $1", id);
const finish = async (email) =>
  (await act("finishRecovery", { token: await recoveryToken(email), password: NEW_PASSWORD })).status;

async function strictTeam(owner) {
  const workspace = await makeTeam(owner, "Strict");
  await sql("update workspaces set requires_second_factor = true where id = $1", workspace);
  return workspace;
}

test("a lost authenticator is removed from the mailbox after three days, and the team's admins see it", async ({
  openBrowser,
}) => {
  const [user, boss] = [await makePerson(), await makePerson({ session: { assurance: 2 } })];
  const [workspace, key] = [await strictTeam(boss), await addKey(user)];
  await join(workspace, user, "editor");
  await giveAuthenticator(user);

  const page = await openBrowser(undefined, { javaScriptEnabled: false });
  await signIn(page, user);
  await click(page, "Lost your second factor, or is it not yours?");
  await submit(page, { email: user.email });
  await page.goto((await mailTo(user.email, /Recover your/)).link);
  await click(page, "Start the recovery");
  await see(page, "In 3 days we will mail you");
  await mailTo(user.email, /Someone is recovering/);

  await waitHours(user, 71);
  expect([await finish(user.email), await hasFactor(user)]).toEqual([409, true]);
  await waitHours(user, 1);
  await page.goto((await mailTo(user.email, /Finish recovering/)).link);
  await submit(page, { password: NEW_PASSWORD });
  await see(page, "Your account is recovered");
  expect([await hasFactor(user), await isSignedIn(user), (await api(key, "GET", "/me")).status]).toEqual([
    false,
    false,
    401,
  ]);

  const admins = await openBrowser(boss);
  const notice = await mailTo(boss.email, /second factors were reset/);
  expect(notice.text).toContain(user.email);
  await admins.goto(notice.link);
  await expect(admins.getByRole("listitem").filter({ hasText: user.email })).toContainText(
    "Second factors reset just now",
  );
});

test("a recovery that is not finished within a week lapses, and asking twice does not restart the wait", async () => {
  const user = await makePerson();
  await giveAuthenticator(user);
  await startRecovery(user.email);
  await waitHours(user, 48);
  await startRecovery(user.email);
  expect(
    await value("select due_at < now() + interval '25 hours' from private.live_recoveries where user_id = $1", user.id),
  ).toBe(true);
  await waitHours(user, 24 + 7 * 24);
  expect([await finish(user.email), await hasFactor(user)]).toEqual([409, true]);
});

test("it is announced in the app and to a former address, and cancelling takes a fresh factor", async ({
  page,
  user,
}) => {
  const app = await giveAuthenticator(user);
  const { email } = await moveAddress(user);
  await startRecovery(email);
  for (const address of [email, user.email]) await mailTo(address, /Someone is recovering/);

  await page.goto("/account");
  await expect(alertIn(page)).toContainText("A recovery was started from your mailbox");
  await expectAccessible(page);
  await click(page, "Cancel it");
  await expect(page).toHaveURL(/recovery\/cancel/);
  await expect(page.getByLabel("Email")).toHaveValue(email);
  await submit(page, { code: app() });
  await see(page, "The recovery is cancelled");
  await mailTo(email, /was cancelled/);
  await waitHours(user, 72);
  expect([await finish(email), await hasFactor(user)]).toEqual([409, true]);
});

test("a factor alone cancels it, when the thief of the mailbox has changed the password", async ({
  page,
  user,
  openBrowser,
}) => {
  const app = await giveAuthenticator(user);
  await addPasskey(page);
  const [code] = (await page.getByTestId("secret").textContent()).split("\n");
  await resetAndSignIn(user.email);
  const isLive = async () =>
    (await sql("select from private.live_recoveries where user_id = $1", user.id)).length === 1;

  for (const given of [app(), code]) {
    await startRecovery(user.email);
    const visitor = await openBrowser();
    await visitor.goto("/recovery/cancel");
    await submit(visitor, { email: user.email, code: app(9) });
    await expect(alertIn(visitor)).toContainText("wrong or used");
    expect(await isLive()).toBe(true);
    await submit(visitor, { code: given });
    await see(visitor, "The recovery is cancelled");
    expect(await isLive()).toBe(false);
  }
  await startRecovery(user.email);
  await page.goto("/recovery/cancel", { waitUntil: "networkidle" });
  await click(page, "Use a passkey");
  await see(page, "The recovery is cancelled");
  expect(await isLive()).toBe(false);
});

test("a former mailbox that undoes a change cannot pass the authenticator, whose holder takes the account back", async ({
  page,
}) => {
  const owner = await makePerson();
  const [workspace, app] = [await strictTeam(owner), await giveAuthenticator(owner)];
  await sql("update private.authenticators set confirmed_at = now() where user_id = $1", owner.id);
  const { email, undoToken } = await moveAddress(owner);

  await act("undoEmailChange", { token: undoToken });
  const former = await resetAndSignIn(owner.email);
  expect((await act("setUpAuthenticator", {}, { as: former })).status).toBe(401);
  expect((await http(`/w/${workspace}/settings`, { as: former })).headers.get("location")).toContain("/two-factor");
  await startRecovery(owner.email);

  await page.goto((await mailTo(email, /no longer has this address/)).link);
  await submit(page, { code: app(9) });
  await expect(alertIn(page)).toContainText("That code is wrong");
  const reset = await mailAfter(email, /Reset your/, () => submit(page, { code: app() }));
  expect(await addressOf(owner)).toBe(email);
  expect((await act("resetPassword", { token: reset.token, password: PASSWORD })).status).toBe(303);
  await mailTo(owner.email, /taken back/);
  expect(await sql("select from private.live_recoveries where user_id = $1", owner.id)).toEqual([]);
});

/** An intruder adds an authenticator and a provider, waits, and moves the address. The owner undoes that. */
async function takenOver() {
  const owner = await makePerson();
  const app = await giveAuthenticator(owner);
  await insert("private.identities", {
    provider: "oidc",
    subject: owner.id,
    user_id: owner.id,
    created_at: new Date(0),
  });
  const { email, undoToken } = await moveAddress(owner);
  await act("undoEmailChange", { token: undoToken });
  return { owner, intruder: { email, app } };
}

test("after a takeover, the same path removes the intruder's authenticator", async () => {
  const { owner, intruder } = await takenOver();
  expect(await sql("select from private.identities where user_id = $1", owner.id)).toEqual([]);
  const { token } = await mailTo(intruder.email, /no longer has this address/);
  await startRecovery(owner.email);
  await waitHours(owner, 72);
  expect(await finish(owner.email)).toBe(303);
  expect(await isSignedIn(await act("signIn", { email: owner.email, password: NEW_PASSWORD }))).toBe(true);
  expect((await act("takeBackWithCode", { token, code: intruder.app() })).status).toBe(410);
});

test("when the intruder keeps cancelling, an admin is called in and settles it", async ({ openBrowser }) => {
  const [{ owner, intruder }, admin] = [await takenOver(), await makeAdmin()];
  await startRecovery(owner.email);
  expect((await act("cancelRecoveryWithCode", { email: intruder.email, code: intruder.app() })).status).toBe(303);
  await startRecovery(owner.email);

  const page = await openBrowser(admin);
  await page.goto((await mailTo(admin.email, /is contested/)).link);
  const settle = (email) => act("settleRecovery", { id: owner.id, email, factors: "remove" }, { as: admin });
  expect((await settle(admin.email)).message).toContain("an address that this account has had");
  const row = page.getByRole("listitem").filter({ hasText: owner.email });
  await see(row, /^Contested/);
  await expectAccessible(page);
  await click(row, "Settle");
  await row.getByLabel("The owner's address").selectOption(owner.email);
  await row.getByLabel("Second factors").selectOption("remove");
  await click(row, "Settle the case");
  await see(page, "The case is settled");

  expect((await mailTo(intruder.email, /settled/)).text).toContain("belongs with a different address");
  expect((await mailTo(owner.email, /settled/)).text).toContain("belongs to this address");
  expect(await isSignedIn(await resetAndSignIn(owner.email))).toBe(true);
  expect((await settle(intruder.email)).status).toBe(409);
  expect(
    await value(
      "select details ->> 'target' from audit_events where actor_id = $1 and action = 'admin.recovery_granted'",
      admin.id,
    ),
  ).toBe(owner.id);
});

test("an admin can also settle for the factor's holder, and a recovered admin is one no longer", async () => {
  const [user, admin] = [await makeAdmin(), await makeAdmin()];
  await giveAuthenticator(user);
  await startRecovery(user.email);
  expect(
    (await act("settleRecovery", { id: user.id, email: user.email, factors: "remove" }, { as: user })).message,
  ).toContain("your own");
  await act("settleRecovery", { id: user.id, email: user.email, factors: "keep" }, { as: admin });
  await waitHours(user, 72);
  expect([await finish(user.email), await hasFactor(user)]).toEqual([409, true]);

  await startRecovery(user.email);
  await waitHours(user, 72);
  expect([await finish(user.email), await value("select is_admin from users where id = $1", user.id)]).toEqual([
    303,
    false,
  ]);
});

test("a first passkey comes with recovery codes, which let its only owner back into a strict team", async ({
  page,
  user,
}) => {
  const workspace = await strictTeam(user);
  const lose = await addPasskey(page);
  const codes = (await page.getByTestId("secret").textContent()).split("\n");
  expect(codes).toHaveLength(10);
  await lose();

  await beSignedIn(page, await anotherSession(user));
  await page.goto(`/w/${workspace}/settings`);
  await click(page, "Show it now");
  await submit(page, { code: codes[0] });
  await click(page, "Settings");
  await see(page, "Your role here is owner");
  await page.goto("/account/security");
  await click(page, "Remove");
  await click(page, "Remove passkey");
  await expect(page.getByRole("region", { name: "Recovery codes" })).toBeHidden();
  expect(await sql("select from private.recovery_codes where user_id = $1", user.id)).toEqual([]);
});

test("someone who has only a passkey is offered codes, and must show it to get them", async ({ page, user }) => {
  await addPasskey(page);
  await sql("delete from private.recovery_codes where user_id = $1", user.id);
  await sql("update sessions set assurance = 1 where user_id = $1", user.id);
  await page.goto("/account");
  await click(page, "Get recovery codes");
  for (const step of ["Make recovery codes", "Show my codes", "Use a passkey", "Make recovery codes", "Show my codes"])
    await click(page, step);
  await expect(page.getByTestId("secret")).toBeVisible();
  await expect(page.getByText("You have no recovery codes")).toBeHidden();
});

test("an account with no factor is pointed to a plain reset, and a change of address ends a recovery", async () => {
  const user = await makePerson();
  await act("requestRecovery", { email: user.email });
  expect((await mailTo(user.email, /needs no recovery/)).token).toBeNull();

  await addPasskeyRow(user);
  await startRecovery(user.email);
  const { undoToken } = await moveAddress(await anotherSession(user, { assurance: 2 }));
  await act("undoEmailChange", { token: undoToken });
  await waitHours(user, 72);
  expect(await finish(user.email)).toBe(409);
});

test("a contested recovery that was finished can still be settled, and one whose last factor goes is stopped", async () => {
  const [{ owner, intruder }, admin] = [await takenOver(), await makeAdmin()];
  await startRecovery(owner.email);
  await act("cancelRecoveryWithCode", { email: owner.email, code: intruder.app() });
  await startRecovery(owner.email);
  await waitHours(owner, 72);
  expect(await finish(owner.email)).toBe(303);
  expect(await (await http("/admin/recoveries", { as: admin })).text()).toContain(owner.email);

  const user = await makePerson();
  await giveAuthenticator(user);
  await startRecovery(user.email);
  await act("turnOffAuthenticator", {}, { as: user });
  expect(await sql("select from private.live_recoveries where user_id = $1", user.id)).toEqual([]);
});
