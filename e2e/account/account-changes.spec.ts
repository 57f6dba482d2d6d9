// What a person is told, and what is kept, as their account changes. The sequences are in supabase/tests.
import { readFileSync } from "node:fs";
import sharp from "sharp";
import { hashSync } from "bcryptjs";
import { createHmac } from "node:crypto";
import { addKey, addPasskeyRow, join, letTimePass, makeTeam, newEmail, sql, value } from "@/tests/support/data";
import { moveAddress, signInByLink } from "../support/accounts";
import { click, expect, expectAccessible, open, see, seeHome, test } from "../support/fixtures";
import { act, actProven, fileForm, http, isSignedIn } from "../support/http";
import { mailsTo, mailTo } from "../support/mail";
import {
  addPasskey,
  giveAuthenticator,
  makeAdmin,
  makePerson,
  newAddress,
  PASSWORD,
  signIn,
  submit,
} from "../support/people";

const noMailWaits = (to) =>
  expect.poll(() => sql("select from graphile_worker._private_jobs where payload ->> 'to' = $1", to)).toEqual([]);

test("the right password from a new device and a new network takes a mailed code", async () => {
  const { email } = await makePerson();
  const enter = (headers?) => act("signIn", { email, password: PASSWORD }, { headers });
  expect([await isSignedIn(await enter()), await isSignedIn(await enter())]).toEqual([true, true]);
  expect(await isSignedIn(await enter({ "x-forwarded-for": newAddress() }))).toBe(false);
  await mailTo(email, /confirmation code/);
});

test("the owner is mailed once about wrong factors after the right password, and once about a lock", async () => {
  const user = await makePerson();
  const { email } = user;
  await giveAuthenticator(user);
  const as = await act("signIn", { email, password: PASSWORD });
  for (let tries = 0; tries < 5; tries++) await act("confirmCode", { code: "000000" }, { as });
  for (let tries = 0; tries < 5; tries++) await actProven("signIn", { email, password: "a wrong guess" });
  await noMailWaits(email);
  expect(await mailsTo(email, /stopped at your second factor/)).toMatchObject([
    { text: expect.stringContaining("with a password") },
  ]);
  expect(await mailsTo(email, /guessing/)).toHaveLength(1);
});

test("a password hash of another cost is replaced at the next sign-in", async () => {
  const { id, email } = await makePerson();
  const weak = hashSync(createHmac("sha256", "password-prehash-v1").update(PASSWORD).digest("base64"), 4);
  await sql("update private.passwords set hash = $2 where user_id = $1", id, `v1:${weak}`);
  const enter = async () => isSignedIn(await act("signIn", { email, password: PASSWORD }));
  expect(await enter()).toBe(true);
  expect(await value("select hash from private.passwords where user_id = $1", id)).toMatch(/^v1:\$2b\$12\$/);
  expect(await enter()).toBe(true);
});

test("a change of factors is warned of, and only the live recovery codes are shown, once", async ({
  page,
  user,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await addPasskey(page);
  await see(page, "disconnects your devices and apps");
  expect((await mailTo(user.email, /passkey was added/)).text).toContain("must be approved again");
  const secret = page.getByTestId("secret");
  const first = await secret.textContent();
  await click(page, "Copy");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(first);

  await click(page, "New recovery codes");
  await click(page, "Replace codes");
  await expect(secret.filter({ hasText: first.slice(0, 20) })).toHaveCount(0);
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Download")]);
  expect(readFileSync(await download.path(), "utf8").trim()).toBe(await secret.textContent());
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await click(page, "New recovery codes");
  await expect(secret).toHaveCount(0);
});

test("an address that was asked for is shown, and a change can be cancelled", async ({ page, user, openBrowser }) => {
  const [typo, email] = [newEmail(), newEmail()];
  const stranger = await openBrowser();
  await open(stranger, "/sign-up");
  await submit(stranger, { email: typo });
  await see(stranger, `You gave ${typo}`);

  await open(page, "/account");
  await submit(page, { email });
  await see(page, `If ${email} can be used`);
  const { link } = await mailTo(email);
  await stranger.goto(link);
  await see(stranger, "first sign in with the one that the account has now");
  const other = await openBrowser(await makePerson());
  await other.goto(link);
  await see(other, "This link is for another account");

  await click(page, "Cancel the change");
  await see(page, "is cancelled");
  await see(page, `It is ${user.email}`);
  await expect(page.getByText("on its way")).toHaveCount(0);
  await page.goto(link);
  await see(page, "no longer works");
});

test("an undo that is opened in another account says whose it is and what it did, and then a passkey is asked for", async ({
  page,
  user,
  openBrowser,
}) => {
  await addPasskey(page);
  const { undoToken } = await moveAddress(user);
  const other = await openBrowser(await makePerson());
  await open(other, `/email/undo?token=${undoToken}`);
  await see(other, `This link is for another account, and was sent to ${user.email}`);
  await click(other, "Undo the change");
  await see(other, "Your address is restored");
  await expectAccessible(other);
  expect(await isSignedIn(await signInByLink(user.email))).toBe(false);
});

test("when an undo has left no factor that works, the sign-in says that a recovery is the way in", async () => {
  const user = await makePerson();
  const { undoToken } = await moveAddress(user);
  await addPasskeyRow(user);
  await act("undoEmailChange", { token: undoToken });
  expect(await (await http("/two-factor", { as: await signInByLink(user.email) })).text()).toContain(
    "none of them works",
  );
});

test("a form that leads to /confirm is filled in again, and a device keeps the scopes that were chosen", async ({
  page,
  user,
}) => {
  const workspace = await makeTeam(user);
  const body = new URLSearchParams({ client_id: "cli", scope: "test_notes:write" });
  const { user_code } = await (await http("/api/oauth/device", { method: "POST", body })).json();
  await open(page, `/device?code=${user_code}`);
  const box = (verb) => page.locator(`[value="test_notes:${verb}"]`);
  await box("write").uncheck();
  await page.getByLabel("Workspace", { exact: true }).selectOption(workspace);
  await letTimePass(user);
  await click(page, "Approve");
  await submit(page, { password: PASSWORD });
  await expect(box("write")).not.toBeChecked();
  await click(page, "Approve");
  await see(page, "The device is connected");
  expect(await sql("select workspace_id, scopes from api_keys where user_id = $1", user.id)).toEqual([
    { workspace_id: workspace, scopes: ["test_notes:read"] },
  ]);

  const email = newEmail();
  await open(page, "/account");
  await letTimePass(user);
  await submit(page, { email });
  await submit(page, { password: PASSWORD });
  await expect(page.getByLabel("New address")).toHaveValue(email);
});

test("a scope that another implies is ticked and locked, and a key that has expired says so", async ({
  page,
  user,
}) => {
  await addKey(user, undefined, { expires_at: "2020-01-01" });
  await open(page, `/w/${user.workspace}/settings/api-keys`);
  await see(page, "Expired: it no longer works");
  const read = page.locator('[value="test_notes:read"]');
  await read.uncheck();
  await page.locator('[value="test_notes:write"]').check();
  await expect(read).toBeChecked();
  await expect(read).toBeDisabled();
});

test("/device says why a team is not offered", async ({ page, user }) => {
  await sql("update workspaces set requires_second_factor = true where id = $1", await makeTeam(user, "Strict"));
  const body = new URLSearchParams({ client_id: "cli" });
  await page.goto(
    `/device?code=${(await (await http("/api/oauth/device", { method: "POST", body })).json()).user_code}`,
  );
  await see(page, "Not offered. It requires a second factor.");
});

test("the export holds the profile picture", async () => {
  const as = await makePerson();
  const png = await sharp({ create: { width: 9, height: 9, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  await http("/api/account/avatar", { as, method: "POST", body: fileForm(png) });
  const { profile_picture } = await (await http("/api/account/export", { as })).json();
  expect(await sharp(Buffer.from(profile_picture.base64, "base64")).metadata()).toMatchObject({ format: "webp" });
});

test("a new browser lands in the team that was last used, while they are its member", async ({ page }) => {
  const as = await makePerson();
  const team = await makeTeam(await makePerson());
  await join(team, as, "viewer");
  await http(`/w/${team}/settings/members`, { as });
  await http(`/w/${(await makePerson()).workspace}/settings/members`, { as });
  await signIn(page, as);
  await seeHome(page, team);
  await sql("delete from memberships where workspace_id = $1 and user_id = $2", team, as.id);
  await page.goto("/dashboard");
  await seeHome(page, as.workspace);
});

test("an admin's look at a person is audited", async () => {
  const [as, { id, email }] = [await makeAdmin(), await makePerson()];
  expect(await (await http(`/admin/users?q=${email}`, { as })).text()).toContain(id);
  expect(
    await sql("select details from audit_events where actor_id = $1 and action = 'admin.people_viewed'", as.id),
  ).toEqual([{ details: { target: id } }]);
});
