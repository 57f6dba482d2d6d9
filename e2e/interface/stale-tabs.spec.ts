// What a button does when its page is an hour old.
import { addInvitation, addKey, insert, makeMember, makeTeam, newEmail, sql, value } from "@/tests/support/data";
import { alertIn, click, expect, open, test } from "../support/fixtures";
import { act } from "../support/http";
import {
  anotherSession,
  beSignedIn,
  giveAuthenticator,
  makeAdmin,
  makePerson,
  PASSWORD,
  submit,
} from "../support/people";

for (const javaScriptEnabled of [true, false]) {
  test(`a page that was drawn for one account does not act on another (script: ${javaScriptEnabled})`, async ({
    openBrowser,
  }) => {
    const [first, second] = [await makePerson(), await makePerson()];
    const page = await openBrowser(first, { javaScriptEnabled });
    await page.goto("/account");
    await beSignedIn(page, second);
    await submit(page, { name: "Meant for the first" });
    await expect(alertIn(page)).toContainText("Another account has signed in");
    expect(await value("select name from users where id = $1", second.id)).toBe(second.name);
  });
}

test("a member who has become an owner since is not demoted or removed as the editor that they were", async ({
  page,
  user,
}) => {
  const workspace = await makeTeam(user);
  const member = await makeMember(workspace, "editor");
  await open(page, `/w/${workspace}/settings/members`);
  await sql("update memberships set role = 'owner' where workspace_id = $1", workspace);
  for (const [open, confirm] of [
    ["Change role", "Save role"],
    ["Remove", "Remove member"],
    ["Transfer", "Transfer ownership"],
  ]) {
    await click(page, open);
    await click(page, confirm);
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText("changed to owner after you opened");
    await page.keyboard.press("Escape");
  }
  expect(
    await value("select role from memberships where workspace_id = $1 and user_id = $2", workspace, member.id),
  ).toBe("owner");
});

test("a withdrawn invitation is not sent again, and an accepted one is not reported as withdrawn", async ({
  page,
  user,
}) => {
  const workspace = await makeTeam(user);
  await addInvitation(workspace, user, newEmail());
  await open(page, `/w/${workspace}/settings/members`);
  await sql("delete from invitations where workspace_id = $1", workspace);
  await click(page, "Resend");
  await click(page, "Withdraw");
  await expect(alertIn(page)).toHaveText([/accepted, withdrawn or sent again/, /accepted, withdrawn or sent again/]);
  expect(await sql("select from invitations where workspace_id = $1", workspace)).toEqual([]);
});

test("turning off an authenticator spares the one that replaced it", async ({ page, user }) => {
  await giveAuthenticator(user);
  await open(page, "/account/security");
  await sql("update private.authenticators set confirmed_at = now() where user_id = $1", user.id);
  await click(page, "Turn off");
  await click(page, "Turn it off");
  await expect(alertIn(page)).toContainText("Another authenticator app was set up");
  expect(await value("select private.has_factor($1)", user.id)).toBe(true);
});

test("a session that has renewed its id is not reported as ended", async ({ page, user }) => {
  const other = await anotherSession(user);
  await open(page, "/account/sessions");
  await act("confirmPassword", { password: PASSWORD }, { as: other });
  await click(page, "End");
  await expect(alertIn(page)).toContainText("nothing was ended");
});

test("a key is rolled once, an endpoint that is off gets no test, and an admin's act is not done twice", async () => {
  const [as, user] = [await makeAdmin(), await makePerson()];
  const { workspace } = as;
  const { keyId } = await addKey(as);
  const webhook = await insert("webhooks", {
    id: crypto.randomUUID(),
    workspace_id: workspace,
    url: "https://receiver.invalid",
    events: [],
    is_enabled: false,
  });
  const delivery = await insert("webhook_deliveries", {
    workspace_id: workspace,
    webhook_id: webhook.id,
    event: "x",
    data: {},
  });
  const calls = [
    ["rollApiKey", { id: keyId }, 200],
    ["rollApiKey", { id: keyId }, 409],
    ["testWebhook", { workspace, id: webhook.id }, 409],
    ["resendDelivery", { workspace, id: delivery.id }, 409],
    ["deleteWebhook", { workspace, id: webhook.id }, 200],
    ["switchWebhook", { workspace, id: webhook.id, enabled: "true" }, 404],
    ["suspendUser", { id: user.id, suspended: "false" }, 409],
    ["suspendWorkspace", { id: user.workspace, suspended: "false" }, 409],
    ["retryJob", { id: "999999999" }, 409],
  ];
  for (const [name, fields, status] of calls) expect((await act(name, fields, { as })).status, name).toBe(status);
  expect(await sql("select from sessions where user_id = $1", user.id)).toHaveLength(1);
});
