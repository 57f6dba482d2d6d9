import { makeRole, makeTeam, join, newEmail, value } from "@/tests/support/data";
import { alertIn, click, expect, expectAccessible, open, see, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { mailTo } from "../support/mail";
import { makePerson } from "../support/people";

const roleOf = (workspace, { id }) => value("select private.role_name(private.member_role($1, $2))", workspace, id);
const rowOf = (page, list, text) =>
  page.getByRole("list", { name: list }).getByRole("listitem").filter({ hasText: text });

test("an admin makes a role from the grid, invites a guest to it, and deletes it by moving them", async ({
  page,
  user,
  openBrowser,
}) => {
  const workspace = await makeTeam(await makePerson());
  await join(workspace, user, "admin");
  const base = `/w/${workspace}/settings`;
  await open(page, `${base}/roles`);
  await click(page, "New role");
  await page.getByLabel("Name", { exact: true }).fill("<b>Guest</b>");
  await page.getByLabel("Update test cases").selectOption("Their own");
  await click(page, "Save role");
  await expect(alertIn(page)).toContainText("also needs test_cases:read:own");
  await expect(page.getByText("workspace:delete")).toHaveCount(0);
  await page.getByLabel("Read test cases").selectOption("Their own");
  await click(page, "Save role");
  await see(rowOf(page, "Roles", "<b>Guest</b>"), "No members");

  const guest = await makePerson({ email: newEmail(), name: "A guest" });
  await open(page, `${base}/members`);
  await page.getByLabel("Email").fill(guest.email);
  await page.getByRole("region", { name: "Invite someone" }).getByLabel("Role").selectOption("<b>Guest</b>");
  await click(page, "Invite");
  expect((await mailTo(guest.email, /invited/)).text).toContain("with the <b>Guest</b> role");
  const theirs = await openBrowser(guest);
  await open(theirs, "/account");
  await click(theirs, "Accept invitation");
  await theirs.waitForURL(new RegExp(workspace));
  await open(theirs, base);
  await see(theirs, "Your role here is <b>Guest</b>.");
  await expect(theirs.getByRole("link", { name: /^(Members|Roles)$/ })).toHaveCount(0);
  await theirs.goto(`${base}/members`);
  await see(theirs, "You need the members:list permission");

  await open(page, `${base}/roles`);
  await see(rowOf(page, "Roles", "<b>Guest</b>"), "A guest");
  await click(page, "Edit <b>Guest</b>");
  await expect(page.getByLabel("Update test cases")).toHaveValue("test_cases:update:own");
  await expectAccessible(page);
  await click(page, "Delete");
  await see(page, "It is used by 1 member");
  await page.getByLabel("Their new role").selectOption("Viewer");
  await click(page, "Delete role");
  await page.waitForURL(`**${base}/roles`);
  expect(await roleOf(workspace, guest)).toBe("viewer");
  await open(page, `${base}/audit`);
  for (const words of ["created the role “<b>Guest</b>”", "joined as <b>Guest</b>", "deleted the role"])
    await see(page, words);
});

test("without JavaScript a refused role keeps its grid, and a second tab overwrites nothing", async ({
  user,
  openBrowser,
}) => {
  const workspace = await makeTeam(user);
  const id = await makeRole(workspace, ["test_notes:read"], "Reader");
  const page = await openBrowser(user, { javaScriptEnabled: false });
  await page.goto(`/w/${workspace}/settings/roles/${id}`);
  await page.getByLabel("Read test cases").selectOption("All");
  await page.getByLabel("Read test notes").selectOption("No");
  expect((await act("saveRoleDefinition", { workspace, id, version: "1", name: "Renamed" }, { as: user })).status).toBe(
    303,
  );
  for (let turn = 0; turn < 2; turn++) {
    await click(page, "Save role");
    await see(page, "This role was changed after you opened it");
  }
  await expect(page.getByLabel("Read test cases")).toHaveValue("test_cases:read");
  await expect(page.getByLabel("Read test notes")).toHaveValue("");
  expect(await value("select permissions from private.role_definitions where id = $1", id)).toEqual([]);
});

test("someone who manages members with a defined role is offered only what they hold", async ({ page, user }) => {
  const owner = await makePerson({ name: "The owner" });
  const workspace = await makeTeam(owner);
  await join(
    workspace,
    user,
    await makeRole(workspace, ["members:list", "members:manage", "test_cases:read:own"], "Lead"),
  );
  const [wider, junior] = [
    await makeRole(workspace, ["test_cases:read"], "Wider"),
    await makePerson({ name: "A junior" }),
  ];
  await join(workspace, junior, await makeRole(workspace, [], "Junior"));
  const base = `/w/${workspace}/settings`;

  await open(page, `${base}/members`);
  await expect(page.getByRole("region", { name: "Invite someone" }).getByRole("option")).toHaveText(["Junior", "Lead"]);
  await expect(rowOf(page, "Members", "The owner").getByRole("button")).toHaveCount(0);
  await open(page, `${base}/roles/new`);
  await expect(page.getByRole("main").getByRole("option")).toHaveText(["No", "Their own"]);
  await open(page, `${base}/roles/${wider}`);
  await see(page, "This role has permissions that you do not");

  const refused = await act("changeRole", { workspace, id: junior.id, role: wider }, { as: user });
  expect([refused.status, refused.message, await roleOf(workspace, junior)]).toEqual([
    403,
    expect.stringContaining("test_cases:read permission"),
    "Junior",
  ]);
  const listed = await (await http(`${base}/members?role=owner`, { as: user })).text();
  expect([listed.includes("The owner"), listed.includes(junior.email)]).toEqual([true, false]);
});
