import { click, expect, see, test } from "../support/fixtures";
import { submit } from "../support/people";

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
    test.use({ javaScriptEnabled });

    test("a user writes, edits, searches and deletes", async ({ page, user }) => {
      await page.goto(`/w/${user.workspace}/posts`);
      await see(page, "No posts yet");

      await click(page, "New post");
      await submit(page, { body: "Some **bold** words", title: "Café notes" });
      await expect(page.getByRole("heading", { name: "Café notes" })).toBeVisible();
      await expect(page.getByRole("region", { name: "Preview" }).locator("strong")).toHaveText("bold");
      for (const title of ["Café plans", "Café diary"]) {
        await submit(page, { title });
        await expect(page.getByRole("heading", { name: title })).toBeVisible();
      }

      await page.goto(`/w/${user.workspace}/posts`);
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
