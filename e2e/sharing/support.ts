import { click, expect } from "../support/fixtures";
import { fillIn } from "../support/forms";
import { pdfOf } from "../support/http";

/** Fills in a public form with those of these values that it asks for, gives each file field a PDF, and sends it. */
export async function sendPublicForm(page, values) {
  for (const [name, value] of Object.entries(values)) {
    const control = page.locator(`main [name="${name}"]`);
    if (!(await control.count())) continue;
    if ((await control.getAttribute("type")) !== "file") await fillIn(page, { [name]: value });
    else await control.setInputFiles({ name: "sample.pdf", mimeType: "application/pdf", buffer: pdfOf(50) });
  }
  await page.locator("main [type=submit]").click();
}

/** On a row's page: makes a link, and gives its address. */
export async function shareRow(page, label = "") {
  await click(page, "Share by link");
  await page.getByLabel("Who it is for").fill(label);
  await click(page, "Make link");
  const address = await page.getByTestId("secret").innerText();
  await click(page, "Done");
  return address;
}

/** On a row's page: revokes its first link. */
export async function revokeLink(page) {
  const links = page.getByRole("list", { name: "Public links" }).getByRole("listitem");
  await expect(links.first()).toBeVisible();
  const count = await links.count();
  await click(links.first(), "Revoke");
  await click(links.first(), "Revoke link");
  await expect(links).toHaveCount(count - 1);
}
