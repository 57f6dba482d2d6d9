// The tutorial's maintenance desk with 100,000 tickets, and without JavaScript.
import { expect } from "@playwright/test";
import { click, open, see } from "@/e2e/support/fixtures";
import { pick } from "@/e2e/support/forms";
import { pdfOf } from "@/e2e/support/http";
import { beSignedIn } from "@/e2e/support/people";
import { withClient } from "@/scripts/db/connect";
import { sql, value } from "@/tests/support/data";

async function pickAmongMany(page, base) {
  // A picker takes its value from the address.
  const last = await value("select id from tickets where title = 'Bulk 99998'");
  await open(page, `${base}/invoices/new?ticket_id=${last.toUpperCase()}`);
  const ticket = page.getByRole("combobox", { name: "Ticket", exact: true });
  await expect(ticket).toHaveValue("Bulk 99998");
  await ticket.fill("never chosen");
  await page.getByLabel("Paid").focus();
  await expect(ticket).toHaveValue("Bulk 99998");
  await pick(page, "Ticket", "Bulk 99999", "bulk 99999");
  await click(page, "Save");
  await see(page, "Invoice #2");

  // As a filter it keeps the focus, and follows Back.
  const chips = page.getByRole("list", { name: "Filters" }).getByRole("link", { name: /^Remove/ });
  await open(page, `${base}/invoices?ticket_id=none`);
  await pick(page, "Filter by ticket", "Bulk 99998", "bulk 99998");
  await expect(chips).toHaveText(["Ticket: None", "Ticket: Bulk 99998"]);
  await expect(page.getByRole("combobox", { name: "Filter by ticket" })).toBeFocused();
  await page.goBack();
  await expect(chips).toHaveText(["Ticket: None"]);
  await open(page, base);
  await see(page.getByRole("region", { name: "Tickets by status" }), "1,000+");
  await open(page, `${base}/invoices?q=bulk+99999`);
  await expect(page.getByRole("rowheader")).toHaveText(["#2"]);
}

async function withoutScript(plain, base) {
  const pdf = (name) => ({ name, mimeType: "application/pdf", buffer: pdfOf(50) });
  const beside = (label, button) => click(plain.getByLabel(label, { exact: true }).locator(".."), button);
  await plain.goto(`${base}/tickets/new`);
  for (const [label, ...names] of [
    ["Brief", "plain.pdf"],
    ["Photos", "a.pdf", "b.pdf"],
    ["Photos", "c.pdf"],
  ]) {
    await plain.getByLabel(label).setInputFiles(names.map(pdf));
    await beside(label, "Upload");
    await see(plain, names.at(-1));
  }
  await plain.getByLabel("Find parent").fill("nowhere");
  await beside("Find parent", "Find");
  await see(plain, "Nothing matches.");
  await plain.getByLabel("Find parent").fill("bulk 77777");
  await beside("Find parent", "Find");
  await plain.locator("[name=parent_id]").selectOption({ label: "Bulk 77777" });
  await plain.getByLabel("Title").fill("Unscripted");
  await plain.getByLabel("Status").selectOption("new");
  await plain.getByLabel("Keep b.pdf").uncheck();
  for (const name of ["Urgent", "Wiring"]) await plain.getByRole("checkbox", { name }).check();
  // The choices outlast a refusal.
  await plain.getByLabel("Weight").fill("1,250");
  await click(plain, "Save");
  await see(plain, "This could mean 1250 or 1.250.");
  await plain.getByLabel("Weight").fill("1250");
  await click(plain, "Save");
  await plain.getByLabel("Status").selectOption("done");
  await click(plain, "Set status");
  await see(plain, "changed the status");
  await click(plain, "All tickets");
  await plain.getByLabel("Filter by status").selectOption({ label: "Done" });
  await click(plain, "Search");
  await plain.getByLabel("Filter by status").selectOption({ label: "Assigned" });
  await click(plain, "Search");
  await plain.getByLabel("Select Unscripted").check();
  await click(plain, "Change selected");
  await click(plain, "Set status");
  await plain.getByRole("dialog").getByLabel("Status").selectOption("assigned");
  await click(plain.getByRole("dialog"), "Change tickets");
  await see(plain, "Status: Done");
  await expect(plain.getByRole("row", { name: /Unscripted/ })).toContainText(
    /Assigned.*2 files.*Urgent Wiring.*Bulk 77777.*plain\.pdf/,
  );
  await plain.getByLabel("Select Unscripted").check();
  await click(plain, "Delete selected");
  await click(plain, "Delete tickets");
  await expect(plain.getByRole("row", { name: /Unscripted/ })).toHaveCount(0);

  await plain.goto(`${base}/properties/${await value("select id from properties where name = 'Depot'")}`);
  await click(plain, "Add unit");
  await plain.getByRole("dialog").getByLabel("Label").fill("Loft");
  await click(plain.getByRole("dialog"), "Save");
  await see(plain.getByRole("table", { name: "Units" }), "Loft");
}

export async function useAtScale(page, browser, owner) {
  const base = `${process.env.APP_URL}/w/${owner.workspace}`;
  const unit = await value("select id from units where label = 'Flat 1'");
  // Without the triggers, which would take minutes.
  await sql(`alter table tickets disable trigger user;
    insert into tickets (workspace_id, number, unit_id, title, details, status, cost, due, row_words)
    select '${owner.workspace}', 1000 + n, '${unit}', 'Bulk ' || n, '', 'new', n, current_date + n % 999, array_to_tsvector(array['bulk', n::text])
    from generate_series(1, 100000) n;
    alter table tickets enable trigger user; analyze tickets`);
  await pickAmongMany(page, base);
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await beSignedIn(plain, owner);
  await withoutScript(plain, base);
  await plain.close();

  await withClient(process.env.DATABASE_URL, async (db) => {
    await db.query("select set_config('request.jwt.claims', $1, false)", [
      { sub: owner.id, session_id: owner.sessionId },
    ]);
    // A connection's first query also reads the catalog.
    await db.query("set role authenticated; select from tickets limit 1");
    const sorted = ["created_at", "number", "title", "cost", "due"].map(
      (column) => `and ${column} is not null order by ${column}, id`,
    );
    const narrowed = ["status = 'assigned'", `unit_id = '${unit}'`].map(
      (only) => `and ${only} order by created_at, id`,
    );
    for (const rest of [...sorted, ...narrowed]) {
      const query = `select * from tickets where workspace_id = '${owner.workspace}' ${rest} limit 21`;
      const [{ Plan }] = (await db.query(`explain (analyze, buffers, format json) ${query}`)).rows[0]["QUERY PLAN"];
      expect(Plan["Shared Hit Blocks"] + Plan["Shared Read Blocks"], rest).toBeLessThan(1000);
    }
  });
}
