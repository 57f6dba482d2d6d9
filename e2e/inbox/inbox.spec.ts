import { makeMember, makeNote, makeTeam, sql, value } from "@/tests/support/data";
import { click, expect, expectAccessible, open, see, test } from "../support/fixtures";
import { http } from "../support/http";
import { mailTo } from "../support/mail";

const assign = (workspace, { id }, title) => makeNote({ workspace, id: null }, { title, assignee_id: id });

for (const javaScriptEnabled of [true, false])
  test(`the bell counts what is unread, and the inbox marks it, ${javaScriptEnabled ? "with" : "without"} JavaScript`, async ({
    user,
    openBrowser,
  }) => {
    const [workspace, page] = [await makeTeam(user), await openBrowser(user, { javaScriptEnabled })];
    const bell = page.getByRole("banner").getByRole("link", { name: /^Inbox/ });
    for (const title of ["One", "Two", "Three"]) await assign(workspace, user, title);
    await page.goto(`/w/${workspace}/settings`);
    await expect(bell).toHaveAccessibleName("Inbox 3 unread");
    await bell.click();
    await page.getByRole("button", { name: /^Mark as read: .*“Two”/ }).click();
    await expect(bell).toHaveAccessibleName("Inbox 2 unread");
    if (javaScriptEnabled) await expectAccessible(page);

    await assign(workspace, user, "Not seen yet");
    await click(page, "Mark all as read");
    await expect(page.getByRole("button", { name: /^Unread/ })).toHaveText([/Not seen yet/]);
    await page.getByLabel("Something is assigned to me").uncheck();
    await click(page, "Save mail settings");
    await see(page, "Your mail settings are saved.");
    await expect(page.getByLabel("Something is assigned to me")).not.toBeChecked();
  });

test("the mail has one-click unsubscribe, and merely opening its link changes nothing", async ({ page, user }) => {
  const workspace = await makeTeam(user);
  const member = await makeMember(workspace, "viewer");
  const muted = () => value("select cardinality(muted) from private.inbox_settings where user_id = $1", member.id);
  await assign(workspace, member, "Boiler");
  await sql(
    "update private.inbox_items set created_at = now() - interval '5 minutes' where workspace_id = $1",
    workspace,
  );
  await sql("select graphile_worker.add_job('gather_inbox', $1)", { workspace });
  const mail = await mailTo(member.email, /1 unread notification/);
  const link = /Unsubscribe: (\S+)/.exec(mail.text)[1];
  expect(mail.text).toContain("“Boiler” to you");
  const source = (await (await fetch(mail.sourceUrl)).text()).replace(/\r?\n +/g, " ").split(/\r?\n/);
  expect(source).toEqual(
    expect.arrayContaining([`List-Unsubscribe: <${link}>`, "List-Unsubscribe-Post: List-Unsubscribe=One-Click"]),
  );

  await open(page, link);
  expect(await muted()).toBeUndefined();
  await click(page.getByRole("main"), "Unsubscribe");
  await see(page, "You will get no more mail");
  await sql("delete from private.inbox_settings where user_id = $1", member.id);
  const body = new URLSearchParams({ "List-Unsubscribe": "One-Click" });
  expect([
    (await http(link, { method: "POST", body, headers: { origin: "https://mail.test" } })).status,
    await muted(),
  ]).toEqual([200, 4]);
});
