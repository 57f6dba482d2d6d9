import { text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { join, letTimePass, makeNote, makeTeam, newEmail, sql, value } from "@/tests/support/data";
import { alertIn, click, expect, see, seeHome, test } from "../support/fixtures";
import { act, fileForm, http, pdfOf } from "../support/http";
import { mailTo } from "../support/mail";
import { makePerson, PASSWORD, submit } from "../support/people";

const rowOf = (page, list, hasText) => page.getByRole("list", { name: list }).getByRole("listitem").filter({ hasText });

test("a team is made, a newcomer joins by invitation, changes role, and is removed at once", async ({
  page,
  user,
  openBrowser,
  expectedErrors,
}) => {
  expectedErrors.push(/404/);
  await page.goto("/dashboard");
  await page.getByLabel("switch workspace").click();
  await click(page, "New team");
  await submit(page, { name: "<b>Crew</b>" });
  const email = newEmail();
  await page.getByLabel("Role").selectOption("viewer");
  await submit(page, { email: email.toUpperCase() });
  const first = await mailTo(email);
  expect([first.text.includes(user.email), first.html.includes("<b>")]).toEqual([true, false]);
  await click(page, "Resend");

  const newcomer = await openBrowser();
  const { link } = await mailTo(email, /invited/, 2);
  await newcomer.goto(first.link);
  await see(newcomer, "no longer works");
  await newcomer.goto(link);
  await submit(newcomer, { name: "Newcomer", password: PASSWORD });
  await seeHome(newcomer);
  await click(newcomer, "Settings");
  await see(newcomer, "Your role here is viewer");
  await expect(newcomer.getByRole("button", { name: "Save name" })).toBeHidden();

  await page.reload();
  const row = rowOf(page, "Members", email);
  await click(row, "Change role");
  await row.getByRole("combobox").selectOption("admin");
  await click(row, "Save role");
  await expect(row.getByText("admin", { exact: true })).toBeVisible();
  await newcomer.reload();
  await see(newcomer, "Save name");

  await click(row, "Remove");
  await click(row, "Remove member");
  await expect(row).toBeHidden();
  await submit(newcomer, { name: "Too late" });
  await expect(alertIn(newcomer)).toContainText("not found");
  expect((await newcomer.goto(page.url())).status()).toBe(404);
});

test("someone with an account signs in to accept, takes over the team, renames it and deletes it", async ({
  page,
  user,
  openBrowser,
}) => {
  const [workspace, heir, second] = [await makeTeam(user), await makePerson(), await openBrowser()];
  await act("inviteMember", { workspace, email: heir.email, role: "editor" }, { as: user });
  await second.goto((await mailTo(heir.email)).link);
  await click(second, "Sign in to accept");
  await submit(second, { email: heir.email, password: PASSWORD });
  await click(second, "Accept invitation");
  await seeHome(second, workspace);

  expect((await act("leaveWorkspace", { id: workspace }, { as: user })).message).toContain("needs an owner");
  await page.goto(`/w/${workspace}/settings/members`);
  await click(page, "Transfer");
  await click(page, "Transfer ownership");
  await see(rowOf(page, "Members", user.email), "admin");
  await click(page, "General");
  await click(page, "Leave team");
  await click(page, "Leave");
  await seeHome(page, user.workspace);

  await click(second, "Settings");
  await submit(second, { name: "Renamed" });
  await see(second, "The name is saved");
  await click(second, "Delete team");
  await submit(second.getByRole("dialog"), { name: "Renamed" });
  await seeHome(second, heir.workspace);
});

test("without JavaScript an invalid address keeps the chosen role, and an invitation is withdrawn", async ({
  openBrowser,
}) => {
  const user = await makePerson();
  const page = await openBrowser(user, { javaScriptEnabled: false });
  await page.goto(`/w/${await makeTeam(user)}/settings/members`);
  await page.getByLabel("Role").selectOption("admin");
  await submit(page, { email: user.email });
  await expect(alertIn(page)).toContainText("already a member");
  await expect(page.getByLabel("Role")).toHaveValue("admin");
  const email = newEmail();
  await submit(page, { email });
  const { token } = await mailTo(email);
  await click(page, "Withdraw");
  await expect(page.getByRole("list", { name: "Invitations" })).toBeHidden();
  expect((await act("joinAsNewUser", { token, name: "x", password: PASSWORD })).status).toBe(410);
});

test("a member without a second factor is told what to do", async ({ page, user }) => {
  const owner = await makePerson({ session: { assurance: 2 } });
  const workspace = await makeTeam(owner);
  await join(workspace, user, "editor");
  expect((await act("setSecondFactorRule", { workspace, required: "true" }, { as: owner })).status).toBe(200);
  await page.goto(`/w/${workspace}`);
  await see(page, "This team requires a second factor");
  await click(page, "Set one up");
  await expect(page).toHaveURL(`/account/security?next=${encodeURIComponent(`/w/${workspace}`)}`);
});

test("the audit log shows denials, filters, and exports as CSV", async ({ page, user }) => {
  const [workspace, editor] = [await makeTeam(user), await makePerson({ email: `=1+${newEmail()}` })];
  await join(workspace, editor, "editor");
  // The first is refused by the database, and the second by the guard.
  const note = await makeNote({ ...user, workspace }, { audience: "author" });
  const denied = await http(`/api/w/${workspace}/uploads?row=${note.id}`, {
    as: editor,
    method: "POST",
    body: fileForm(pdfOf(50)),
  });
  await http(`/w/${workspace}/settings/audit`, { as: editor });

  await page.goto(`/w/${workspace}/settings/audit`);
  await page.getByLabel("Action").selectOption({ label: "Was refused something" });
  await submit(page, { actor: editor.email });
  await expect(rowOf(page, "Entries", "")).toHaveText([/needs audit:read/, /needs another role/]);
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Export CSV")]);
  const [first, ...rest] = parse(await text(await download.createReadStream()), { bom: true, columns: true });
  expect(first).toMatchObject({
    actor: `'${editor.email}`,
    request_id: denied.headers.get("x-request-id"),
    address: expect.stringMatching(/^2001:db8:/),
  });
  expect(rest).toHaveLength(1);
  expect(
    await value("select actor_id from audit_events where workspace_id = $1 and action = 'audit.exported'", workspace),
  ).toBe(user.id);
});

test("a thousand members are paged", async ({ page, user }) => {
  const workspace = await makeTeam(user);
  await sql(
    `with people as (insert into users (email, name) select gen_random_uuid() || '@example.test', 'Member' from generate_series(1, 1000) returning id)
     insert into memberships select $1, id, 'viewer' from people`,
    workspace,
  );
  await page.goto(`/w/${workspace}/settings/members`);
  await click(page, "Next page");
  await see(page, "First page");
  await expect(rowOf(page, "Members", "Member")).toHaveCount(20);
});

test("someone who has left is still named in the log and on their webhook, and the remover is told of it", async ({
  page,
  user,
}) => {
  const workspace = await makeTeam(user);
  const admin = await makePerson();
  await join(workspace, admin, "admin");
  await act(
    "createWebhook",
    { workspace, url: "https://receiver.invalid/theirs", events: "member.role_changed" },
    { as: admin },
  );

  await page.goto(`/w/${workspace}/settings/members`);
  await click(page, "Remove");
  await see(page.getByRole("dialog"), /go on delivering.*receiver.invalid\/theirs/);
  await click(page, "Remove member");
  await page.goto((await mailTo(user.email, /webhook still delivers/)).link);
  await see(page, `Added by ${admin.email}, who has left`);

  await page.goto(`/w/${workspace}/settings/audit?actor=${admin.email}&action=webhook.created`);
  await expect(rowOf(page, "Entries", "")).toHaveText([new RegExp(admin.email)]);
  await act("deleteAccount", { email: admin.email }, { as: admin });
  await page.goto(`/w/${workspace}/settings/audit`);
  await see(page, "Someone whose account is gone added the webhook “https://receiver.invalid/theirs”");
  expect(await page.content()).not.toContain(admin.email);
});

test("after a while, inviting starts with a confirmation, so that nothing typed is lost", async ({ page, user }) => {
  await letTimePass(user);
  await page.goto(`/w/${await makeTeam(user)}/settings/members`);
  await click(page, "Confirm it is you to invite");
  await submit(page, { password: PASSWORD });
  await submit(page, { email: newEmail() });
  await see(page, "An invitation is on its way");
});
