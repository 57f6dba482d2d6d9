import { makeMember, makeTeam, sql } from "@/tests/support/data";
import { click, expect, expectAccessible, open, see, test } from "../support/fixtures";
import { http } from "../support/http";
import { submit } from "../support/people";

const PHONE = { viewport: { width: 360, height: 740 }, colorScheme: "dark" };

for (const javaScriptEnabled of [true, false])
  test(`on a phone the sidebar is a drawer, and search is at hand, ${javaScriptEnabled ? "with" : "without"} JavaScript`, async ({
    user,
    openBrowser,
  }) => {
    const page = await openBrowser(user, { ...PHONE, javaScriptEnabled });
    const sections = page.getByRole("navigation", { name: "Sections" });
    await (javaScriptEnabled ? open(page, "/account") : page.goto("/account"));
    await expect(sections).toBeHidden();
    await page.getByRole("button", { name: /^Open the navigation/ }).click();
    if (javaScriptEnabled) await expectAccessible(page);
    await click(sections, "Sessions");
    await expect(page).toHaveURL(/account\/sessions$/);
    await expect(sections).toBeHidden();

    await click(page, "Search everything");
    if (javaScriptEnabled) await page.getByLabel("Words to find").fill("api keys");
    else await submit(page, { q: "api keys" });
    await page.getByLabel("Results").getByText("API keys").click();
    await expect(page).toHaveURL(/settings\/api-keys$/);
  });

test("Ctrl K loads the search on first use, which works by keyboard and offers only what the member may open", async ({
  user,
  openBrowser,
}) => {
  const workspace = await makeTeam(user);
  const page = await openBrowser(await makeMember(workspace, "viewer"));
  const scripts = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
  const isLoaded = async () => (await Promise.all(scripts)).some((text) => text.includes("Type again to retry"));
  await open(page, `/w/${workspace}/settings`);
  expect(await isLoaded()).toBe(false);

  await page.getByRole("link", { name: "General" }).focus();
  await page.keyboard.press("Control+k");
  await expect(page.getByRole("option", { name: /^Members/ })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.type("audit log");
  await see(page, "Nothing matches.");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("link", { name: "General" })).toBeFocused();
  expect(await isLoaded()).toBe(true);

  // Enter comes before the answer does.
  await page.keyboard.press("Meta+k");
  await expect(page.getByRole("option").first()).toBeVisible();
  await page.keyboard.type("api keys\n");
  await expect(page).toHaveURL(/settings\/api-keys$/);
});

test("the switcher of someone in many workspaces can be filtered", async ({ page, user }) => {
  for (let n = 0; n < 6; n++) await makeTeam(user, `Crew ${n}`);
  const wanted = await makeTeam(user, "Café Zürich");
  await open(page, "/account");
  await page.getByLabel("switch workspace").click();
  await expect(page.getByLabel("Find a workspace")).toBeFocused();
  await page.keyboard.type("zur cafe");
  await expect(page.locator("[data-filtered]:visible")).toHaveText(["Café Zürich"]);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(new RegExp(wanted));
});

test("someone in 300 workspaces gets a page of the same size, and can still reach each", async ({ page, user }) => {
  const addTeams = (from, to) =>
    sql(
      `with made as (insert into workspaces (name) select 'Crew ' || n from generate_series($2::int, $3::int) n returning id)
       insert into memberships (workspace_id, user_id, role) select id, $1, 'owner' from made`,
      user.id,
      from,
      to,
    );
  const size = async () => (await (await http(`/w/${user.workspace}/settings`, { as: user })).text()).length;
  await addTeams(100, 106);
  const few = await size();
  await addTeams(107, 399);
  expect(Math.abs((await size()) - few)).toBeLessThan(300);

  await open(page, "/account");
  await page.getByLabel("switch workspace").click();
  await page.getByLabel("Find a workspace").fill("398");
  await expect(page.locator("[data-filtered]:visible")).toHaveText(["Crew 398"]);
  await page.getByRole("link", { name: "All workspaces" }).click();
  await expect(page.getByRole("list", { name: "Workspaces" }).getByRole("link")).toHaveCount(301);
});
