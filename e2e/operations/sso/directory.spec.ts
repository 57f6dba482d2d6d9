import { sql, value } from "@/tests/support/data";
import { alertIn, click, expect, expectAccessible, open, see, seeHome, test } from "../../support/fixtures";
import { act, http } from "../../support/http";
import { submit } from "../../support/people";
import { samlTeam, signInWithSso, withProviders } from "./support";

withProviders();

test("the directory adds someone, gives their group's role, and ends their visit at the next request", async ({
  openBrowser,
}) => {
  const { domain, owner, workspace, settings } = await samlTeam();
  const [page, member] = [await openBrowser(owner), await openBrowser()];
  await open(page, settings);
  for (const button of ["Make a token", "Make it"]) await click(page, button);
  const headers = { authorization: `Bearer ${await page.getByTestId("secret").textContent()}` };
  const scim = (method, path, json) => http(`/api/scim/v2${path}`, { method, headers, body: JSON.stringify(json) });
  const { id } = await (await scim("POST", "/Users", { userName: `a@${domain}` })).json();
  await scim("POST", "/Groups", { displayName: "Leads", members: [{ value: id }] });
  await open(page, settings);
  await page.getByLabel("Role of Leads").selectOption("admin");
  await click(page, "Save");
  await see(page, "Saved.");

  await signInWithSso(member, `a@${domain}`);
  await seeHome(member, workspace);
  expect((await member.goto(`/w/${workspace}/settings/audit`)).url()).toContain("audit");
  await scim("PATCH", `/Users/${id}`, { Operations: [{ op: "Replace", path: "active", value: "False" }] });
  await member.reload();
  await expect(member).toHaveURL(/sign-in/);
  await signInWithSso(member, `a@${domain}`);
  await expect(alertIn(member)).toContainText("access to this team was ended");

  await act("revokeScimToken", { workspace }, { as: owner });
  expect((await scim("GET", "/Users")).status).toBe(401);
});

test("the directory holds at 10,000 users, all in one group", async () => {
  test.slow();
  const { domain, owner, workspace } = await samlTeam();
  const headers = { authorization: `Bearer ${(await act("makeScimToken", { workspace }, { as: owner })).reveal[0]}` };
  async function scim(method, path, json?) {
    const response = await http(`/api/scim/v2${path}`, { method, headers, body: JSON.stringify(json) });
    expect(response.ok, `${method} ${path}`).toBe(true);
    return response.status === 204 || response.json();
  }
  await sql(`alter table memberships disable trigger changed;
    with people as (insert into users (email, name) select n || '@${domain}', 'User' from generate_series(1, 9999) n returning id, email),
      joined as (insert into memberships select '${workspace}', id, 'viewer' from people)
    insert into private.scim_users (workspace_id, user_name, address, user_id) select '${workspace}', email, email, id from people;
    alter table memberships enable trigger changed; analyze`);
  const last = await scim("POST", "/Users", { userName: `last@${domain}` });
  const ids = [];
  for (let page; (page = await scim("GET", `/Users?startIndex=${ids.length + 1}&count=999`)).itemsPerPage;)
    ids.push(...page.Resources.map(({ id }) => id));
  expect([new Set(ids).size, ids.at(-1)]).toEqual([10_000, last.id]);
  expect((await scim("GET", `/Users?filter=userName eq "last@${domain}"`)).Resources).toEqual([last]);

  const { id } = await scim("POST", "/Groups", { displayName: "Everyone" });
  await act("mapGroup", { workspace, id, role: "editor" }, { as: owner });
  await scim("PATCH", `/Groups/${id}`, {
    Operations: [{ op: "add", path: "members", value: ids.map((value) => ({ value })) }],
  });
  // While a job is still giving out the roles.
  await scim("PATCH", `/Users/${last.id}`, { Operations: [{ op: "replace", value: { active: false } }] });
  await expect
    .poll(() => value("select count(*)::int from memberships where workspace_id = $1 and role = 'editor'", workspace), {
      timeout: 120_000,
    })
    .toBe(9999);
  expect((await http(`/w/${workspace}/settings/sso`, { as: owner })).status).toBe(200);
});

test("the pages say what the directory decides, and an owner deletes an inactive record", async ({ openBrowser }) => {
  const { domain, owner, workspace, settings } = await samlTeam();
  const headers = { authorization: `Bearer ${(await act("makeScimToken", { workspace }, { as: owner })).reveal[0]}` };
  for (const [name, active] of [
    ["here", true],
    ["gone", false],
  ])
    await http("/api/scim/v2/Users", {
      method: "POST",
      headers,
      body: JSON.stringify({ userName: `${name}@${domain}`, active }),
    });
  const page = await openBrowser(owner);
  async function invite() {
    await open(page, `/w/${workspace}/settings/members`);
    await submit(page, { email: `gone@${domain}` });
  }
  await invite();
  await expect(alertIn(page)).toContainText("directory decides");
  await see(page.getByRole("list", { name: "Members" }), "The directory decides their membership");
  await expect(page.getByRole("button", { name: "Remove", exact: true })).toHaveCount(0);

  await open(page, settings);
  await see(page.getByRole("list", { name: "For you to settle" }), owner.email);
  await page.getByText("Inactive records").click();
  await expectAccessible(page);
  for (const button of ["Delete", "Delete record"]) await click(page, button);
  await expect(page.getByText("Inactive records")).toHaveCount(0);
  await invite();
  await see(page, "An invitation is on its way");
});
