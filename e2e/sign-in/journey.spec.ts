import { newEmail } from "@/tests/support/data";
import { click, expect, see, seeHome, test } from "../support/fixtures";
import { mailTo } from "../support/mail";
import { PASSWORD, signIn, submit } from "../support/people";

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
    test.use({ javaScriptEnabled });

    test("a new user signs up, changes their name, then signs out and in", async ({ page }) => {
      const email = newEmail();
      await page.goto("/");
      await click(page, "Get started");
      await submit(page, { email: ` ${email.toUpperCase()} ` });
      await see(page, "Open the local inbox");

      const mail = await mailTo(email);
      expect(mail.html).toContain("Create your account");
      await page.goto(mail.link);
      await submit(page, { name: "New user", password: PASSWORD });
      await seeHome(page);

      await page.getByLabel("Account menu").click();
      await click(page, "Account");
      await submit(page, { name: "<b>Café</b>" });
      await see(page, "Your name is saved.");

      await click(page, "Sign out");
      await see(page, "You are signed out.");
      await signIn(page, { email });
      await seeHome(page);
      await page.getByLabel("Account menu").click();
      await see(page, "<b>Café</b>");
    });
  });
}
