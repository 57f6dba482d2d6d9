import { newEmail } from "@/tests/support/data";
import { click, expect, see, test } from "./support/fixtures";
import { mailTo } from "./support/mail";
import { PASSWORD, signIn, submit } from "./support/people";

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
    test.use({ javaScriptEnabled });

    test("a new user signs up, writes, edits, searches and deletes, then signs out and in", async ({ page }) => {
      const email = newEmail();
      await page.goto("/");
      await click(page, "Get started");
      await submit(page, { email: ` ${email.toUpperCase()} ` });
      await see(page, "Open the local inbox");

      const mail = await mailTo(email);
      expect(mail.html).toContain("Create your account");
      await page.goto(mail.link);
      await submit(page, { name: "New user", password: PASSWORD });
      await see(page, "No posts yet");

      await click(page, "New post");
      await submit(page, { body: "Some **bold** words", title: "Café notes" });
      await expect(page.getByRole("heading", { name: "Café notes" })).toBeVisible();
      await expect(page.getByRole("region", { name: "Preview" }).locator("strong")).toHaveText("bold");
      for (const title of ["Café plans", "Café diary"]) {
        await submit(page, { title });
        await expect(page.getByRole("heading", { name: title })).toBeVisible();
      }

      await click(page, "Sign out");
      await see(page, "You are signed out.");
      await signIn(page, { email });
      await submit(page, { q: "nothing" });
      await see(page, "No posts match");
      await submit(page, { q: "cafe" });
      await click(page, "Café diary");
      await click(page, "Delete");
      await click(page, "Move to trash");
      await see(page, "No posts yet");
    });
  });
}
