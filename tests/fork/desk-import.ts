// The maintenance desk's owner imports tickets from a spreadsheet.
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { alertIn, click, expectAccessible, open, see } from "@/e2e/support/fixtures";
import { fillIn } from "@/e2e/support/forms";
import { http } from "@/e2e/support/http";
import { beSignedIn } from "@/e2e/support/people";
import { sql, value } from "@/tests/support/data";

export async function importTickets(page, browser, { base, owner }) {
  const upload = async (into, text) => {
    await into
      .getByLabel("File", { exact: true })
      .setInputFiles({ name: "tickets.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
    await click(into, "Upload");
  };
  await open(page, `${base}/tickets`);
  await click(page, "Import");
  await upload(
    page,
    "Our tickets\n\nSubject;Unit;Status;Due;Tags;Assignee\nRoof;Flat 10 (Depot);New;01/02/2030;urgent, Water;The owner\nDrain;Nowhere;New;;;",
  );
  await see(page, "can be read in more than one way");
  await page.getByLabel("Which comes first").selectOption("dmy");
  await page.getByLabel("Subject").selectOption({ label: "Title" });
  await click(page, "Check the rows");
  await expect(page.getByRole("table", { name: "First rows" })).toContainText(/Roof.*Feb 1, 2030/);
  await expect(page.getByRole("list", { name: "Bad rows" })).toContainText("Row 5 Unit: “Nowhere” was not found.");
  await expectAccessible(page);
  expect(
    await (
      await http(await page.getByRole("link", { name: "Download the bad rows" }).getAttribute("href"), { as: owner })
    ).text(),
  ).toContain('"Drain"');

  // A second tab shows the same preview, and cannot start it once the first has changed it.
  const second = await page.context().newPage();
  await open(second, `${base}/tickets/import`);
  await page.getByLabel("Which comes first").selectOption("mdy");
  await click(page, "Import only the 1 good row");
  await see(page, "Jan 2, 2030");
  await click(second, "Import only the 1 good row");
  await expect(alertIn(second)).toContainText("changed in another tab");
  await second.close();
  await click(page, "Import only the 1 good row");
  await see(page, "1 row added and 0 updated");

  const abroad = await browser.newPage({ timezoneId: "Pacific/Auckland" });
  await beSignedIn(abroad, owner);
  await open(abroad, `${base}/tickets?sort=title`);
  const [download] = await Promise.all([abroad.waitForEvent("download"), click(abroad, "Export CSV")]);
  const exported = readFileSync(await download.path(), "utf8");
  expect(exported).toMatch(/Boiler.*2030-01-31T22:30:00\+13:00.*\r\n.*Roof/);
  await click(abroad, "Boiler");
  await click(abroad, "Edit");
  await expect(abroad.getByLabel("Visit (Pacific/Auckland)")).toHaveValue("2030-01-31T22:30");
  await fillIn(abroad, { visit: "2030-07-01T12:00" });
  await click(abroad, "Save");
  await expect
    .poll(() => value("select visit from tickets where title = 'Boiler'"))
    .toEqual(new Date("2030-07-01T00:00Z"));
  await abroad.close();

  const plain = await browser.newPage({ javaScriptEnabled: false });
  await beSignedIn(plain, owner);
  await plain.goto(`${base}/tickets/import`);
  await upload(plain, exported.replace('"Roof"', '"Roof tiles"'));
  const reloadedUntil = (text) =>
    expect(
      async () => (await plain.goto(`${base}/tickets/import`), expect(await plain.content()).toContain(text)),
    ).toPass();
  await plain.waitForLoadState();
  await reloadedUntil("2 to update");
  await click(plain, "Import 2 rows");
  await plain.waitForLoadState();
  await reloadedUntil("See the");
  await plain.close();
  expect(
    await sql(
      "select title, cardinality(photo_ids) as photos, cardinality(tag_ids) as tags from tickets where workspace_id = $1 order by number",
      owner.workspace,
    ),
  ).toEqual([
    { title: "Boiler", photos: 2, tags: 2 },
    { title: "Roof tiles", photos: 0, tags: 2 },
  ]);
}
