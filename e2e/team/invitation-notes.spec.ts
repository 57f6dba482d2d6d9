// What people are told about an invitation, before it and afterwards.
import { addInvitation, makeTeam, newEmail, rpc, sql } from "@/tests/support/data";
import { expect, open, see, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { mailTo } from "../support/mail";
import { anotherSession, makeAdmin, makePerson } from "../support/people";

test("the logs name an invited person and a suspended one for as long as their account exists", async ({
  page,
  user,
}) => {
  const [workspace, guest, admin] = [await makeTeam(user), await makePerson(), await makeAdmin()];
  await act("inviteMember", { workspace, email: guest.email, role: "viewer" }, { as: user });
  await act("acceptInvitation", { token: (await mailTo(guest.email, /invited/)).token }, { as: guest });
  await rpc(admin, "admin_suspend_user", { p_id: guest.id, p_suspended: true });
  const targets = async () =>
    (await rpc(admin, "admin_log", { p_count: 5000 })).body.map(({ details }) => details.target);

  await open(page, `/w/${workspace}/settings/audit`);
  await see(page, `invited ${guest.email} as viewer`);
  expect(await targets()).toContain(guest.email);
  await sql("delete from users where id = $1", guest.id);
  await page.reload();
  await see(page, "invited someone as viewer");
  expect(await targets()).toContain(guest.id);
});

test("an invitation says beforehand why its team would not open", async () => {
  const owner = await makePerson();
  const workspace = await makeTeam(owner);
  const token = await addInvitation(workspace, owner, newEmail());
  const textAfter = async (change, path = `/invitation?token=${token}`, as?) => {
    await sql(`update workspaces set ${change} where id = $1`, workspace);
    return (await http(path, { as })).text();
  };
  const vouched = await anotherSession(owner, { vouched: { [workspace]: new Date() } });
  expect(await textAfter("requires_provider = true")).toContain("you will need an account there too");
  expect(await textAfter("name = name", `/w/${workspace}/settings/members`, vouched)).toContain(
    "will still be shut out",
  );
  expect(await textAfter("suspended_at = now()")).toContain("This team is suspended");
});
