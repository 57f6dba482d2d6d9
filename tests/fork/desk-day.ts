// The maintenance desk as its people meet it: the overview, filters, changes in place, search, and the inbox.
import { expect } from "@playwright/test";
import { alertIn, click, expectAccessible, open, see } from "@/e2e/support/fixtures";
import { pick } from "@/e2e/support/forms";
import { api } from "@/e2e/support/http";
import { beSignedIn } from "@/e2e/support/people";
import { addKey, makeMember, makeTeam, makeUser, rpc } from "@/tests/support/data";
import { makeForm, sending } from "@/tests/support/sharing";
import { saveUnreliably } from "./desk-saving";

const rowsIn = (page) => page.getByRole("rowheader");
const chipsIn = (page) => page.getByRole("list", { name: "Filters" }).getByRole("link", { name: /^Remove/ });

async function startFromOverview(page, { base, owner, add }) {
  await open(page, base);
  await expect(page.getByRole("list", { name: "First steps" })).toContainText(
    /Add properties.*Add tickets.*Invite your team/s,
  );
  await add("Boiler", { assignee_id: owner.id, due: "2030-01-01" });
  await add("Gate", { assignee_id: owner.id, status: "done", due: "2030-01-05" });
  await add("Roof", { status: "assigned", due: "2030-01-09" });
  await page.reload();
  await expect(page.getByRole("region", { name: "My open tickets" }).getByRole("listitem")).toHaveText(["Boiler"]);
  await expectAccessible(page);
  for (const [card, link, rows] of [
    ["Tickets by status", "Done 1", ["Gate"]],
    ["New tickets each week", /: 3$/, ["Roof", "Gate", "Boiler"]],
    ["My open tickets", "See all 1", ["Boiler"]],
  ]) {
    await click(page, "Overview");
    await page.getByRole("region", { name: card }).getByRole("link", { name: link }).click();
    await expect(rowsIn(page)).toHaveText(rows);
  }
}

async function filterList(page, { owner }) {
  await expect(chipsIn(page)).toHaveText(["Status: New", "Status: Assigned", "Assignee: Me"]);
  await click(page, "Remove Assignee: Me");
  await expect(rowsIn(page)).toHaveText(["Roof", "Boiler"]);
  await page.getByRole("combobox", { name: "Filter by status" }).focus();
  await page.keyboard.type("do\n");
  await expect(rowsIn(page)).toHaveCount(3);
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await page.getByLabel("Filter by due").click();
  await page.getByLabel("From", { exact: true }).first().fill("2030-01-05");
  await click(page, "Apply");
  await expect(rowsIn(page)).toHaveText(["Roof", "Gate"]);
  await expect(chipsIn(page).last()).toHaveText("Due: from Jan 5, 2030");
  const query = new URL(page.url()).searchParams;
  query.delete("_zone");
  expect((await api(await addKey(owner, ["tickets:read"]), "GET", `/tickets?${query}`)).body.data).toMatchObject([
    { title: "Roof" },
    { title: "Gate" },
  ]);

  const table = page.getByRole("group", { name: "Table of tickets" });
  const tones = await table
    .locator(".tone-badge")
    .evaluateAll((all) => all.map((badge) => getComputedStyle(badge).color));
  expect(new Set(tones).size).toBe(2);
  for (const width of [360, 1280]) {
    await page.setViewportSize({ width, height: 720 });
    expect(await table.evaluate((box) => box.scrollWidth - box.clientWidth), `${width}`).toBe(0);
    await see(table, "Assigned");
    await page.getByRole("combobox", { name: "Filter by assignee" }).click();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
  }
}

async function changeRows(page, { contractor }) {
  const list = page.url();
  await open(page, list);
  await page.getByLabel("Select all").check();
  await click(page, "Set assignee");
  await pick(page.getByRole("dialog"), "Assignee", contractor.name);
  await click(page.getByRole("dialog"), "Change tickets");
  await expect(page.getByRole("cell", { name: contractor.name })).toHaveCount(2);

  await click(page, "Roof");
  const stale = await page.context().newPage();
  await see(page, "The owner changed the assignee");
  await open(stale, page.url());
  await pick(page, "Status", "Done");
  await see(page, "The owner changed the status");
  await pick(stale, "Assignee", "None");
  await expect(alertIn(stale)).toContainText("Someone changed it after this page was drawn");
  await expect(stale.getByRole("combobox", { name: "Status" })).toHaveValue("Done");
  await expect(stale.getByRole("combobox", { name: "Assignee" })).toHaveValue(new RegExp(contractor.name));
  await stale.close();
  await page.getByLabel("New comment").fill("Thanks");
  await click(page, "Comment");
  await see(page.getByRole("region", { name: "Comments" }).getByRole("listitem"), "Thanks");
  await click(page, "All tickets");
  await expect(page).toHaveURL(/status=new.*due\.from=2030-01-05/);

  await page.keyboard.press("Control+k");
  await page.getByLabel("Words to find").fill("gat");
  await page.getByRole("option", { name: "Gate Tickets" }).click();
  await expect(page.getByRole("heading", { name: "Gate" })).toBeVisible();
  await pick(page, "Assignee", "None");
  await expect(page.getByRole("region", { name: "Activity" }).getByRole("listitem")).toHaveCount(3);
}

/** The contractor hears of the ticket that is still theirs, and the owner of what came from outside. */
async function readInboxes(page, { base, owner, contractor }) {
  const items = page.getByRole("button", { name: /^Unread/ });
  await rpc(await makeForm(owner, "tickets"), "send_form", sending({ title: "From outside", details: "" }));
  await open(page, `${base}/inbox`);
  await expect(items).toHaveText([/The ticket “From outside” came in through the public form/]);

  await beSignedIn(page, contractor);
  await open(page, base);
  await expect(page.getByRole("main").getByRole("link", { name: /^Tickets/ })).toHaveText("Tickets1");
  await click(page, "Inbox 2 unread");
  await expect(items).toHaveText([
    /Someone commented on the ticket “Roof”/,
    /Someone assigned the ticket “Roof” to you/,
  ]);
  await items.first().click();
  await see(page, "Someone changed the status");
  await expect(page.getByRole("link", { name: "Inbox 1 unread" })).toBeVisible();
}

export async function spendDay(page) {
  const user = await makeUser({ name: "The owner" });
  const workspace = await makeTeam(user);
  const desk = {
    base: `${process.env.APP_URL}/w/${workspace}`,
    owner: { ...user, workspace },
    contractor: await makeMember(workspace, "contractor", { name: "A plumber" }),
    add: async (title, more) => {
      const key = await addKey(desk.owner, ["tickets:read", "tickets:write"]);
      expect((await api(key, "POST", "/tickets", { title, details: "", status: "new", ...more })).status).toBe(201);
    },
  };
  await beSignedIn(page, user);
  for (const step of [startFromOverview, filterList, changeRows, saveUnreliably, readInboxes]) await step(page, desk);
}
