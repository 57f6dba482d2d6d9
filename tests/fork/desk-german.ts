// The maintenance desk for a German reader, after docs/languages.md.
import { expect } from "@playwright/test";
import { click, open, see } from "@/e2e/support/fixtures";
import { beSignedIn } from "@/e2e/support/people";
import { makeTeam, makeUser } from "@/tests/support/data";

export async function readInGerman(browser) {
  const owner = await makeUser();
  const base = `${process.env.APP_URL}/w/${await makeTeam(owner)}`;
  const page = await (await browser.newContext({ locale: "de-DE" })).newPage();
  await beSignedIn(page, owner);

  await open(page, `${base}/tickets`);
  await see(page, "Noch keine Aufträge");
  await expect(page).toHaveTitle(/^Aufträge/);
  await click(page, "Neuer Auftrag");
  await page.locator("[name=title]").fill("Heizung");
  await page.locator("[name=status]").selectOption({ label: "Erledigt" });
  await page.locator("[name=weight]").fill("1,250");
  await click(page, "Speichern");
  await see(page, /^1,25$/);
  await click(page, "Alle Aufträge");
  await expect(page.getByRole("row", { name: /Heizung/ })).toContainText("Erledigt");

  await page.getByRole("checkbox", { name: "Heizung auswählen" }).check();
  // The number is a CSS counter, which is no part of the text.
  await see(page, /^\s*ausgewählt$/);
  await click(page, "Ausgewählte löschen");
  await expect(page.getByRole("dialog").getByText("Heizung", { exact: true })).toBeVisible();

  // What the product has not translated stays English.
  await open(page, `${base}/invoices`);
  await see(page, "Noch keine invoices");
  await open(page, `${base}/settings/roles`);
  await see(page, "Handwerker");
  await page.context().close();
}
