import { asTenant } from "@/supabase/tests/probe";
import { alertIn, click, expect, open, see, seeHome, test } from "../support/fixtures";
import { isPublic, PAGES, pathTo } from "../support/paths";
import { makeAdmin, makePerson, PASSWORD, submit } from "../support/people";
import { isTranslated, translate } from "../support/translator";

for (const kind of ["public", "private"]) {
  test(`every form of every ${kind} page can be submitted once the browser has translated it`, async ({
    openBrowser,
    expectedErrors,
  }) => {
    const routes = PAGES.filter((route) => isPublic(route) === (kind === "public"));
    test.setTimeout(routes.length * 8000);
    expectedErrors.push(/404/, /ERR_FAILED/);
    const user = await asTenant(await makeAdmin());
    const page = await openBrowser(kind === "private" ? user : undefined);
    await translate(page);
    // Each form then goes through waiting and failing, and none deletes what the next page needs.
    await page.route("**", (route) => (route.request().method() === "POST" ? route.abort() : route.continue()));

    let submitted = 0;
    for (const route of routes) {
      await open(page, await pathTo(route, user));
      await isTranslated(page);
      const count = await page.evaluate(() => {
        const forms = [...document.querySelectorAll("form:has([name^='$ACTION'])")];
        for (const form of forms) Object.assign(form, { noValidate: true }).requestSubmit();
        return forms.length;
      });
      await expect(page.locator("form [role=alert]", { hasText: "No answer came" }), route).toHaveCount(count);
      submitted += count;
    }
    expect(submitted).toBeGreaterThan(5);
  });
}

test("a translated page shows each new message once, and keeps a secret as it is", async ({ page }) => {
  const user = await makePerson();
  await translate(page);
  await open(page, "/sign-in");
  await isTranslated(page);
  await submit(page, { email: user.email, password: "not the password" });
  await expect(alertIn(page).locator("font font")).toHaveCount(1);
  await submit(page, { email: user.email, password: PASSWORD });
  await seeHome(page);

  await open(page, "/account");
  for (const name of ["First name", "Second name"]) {
    await page.getByLabel("Name", { exact: true }).fill(name);
    await click(page, "Save name");
    await expect(page.locator("header details").last()).toContainText(name);
  }
  await open(page, `/w/${user.workspace}/settings/api-keys`);
  await submit(page, { name: "Key" });
  await see(page, "Copy this now");
  await expect(page.getByTestId("secret").locator("font")).toHaveCount(0);
});
