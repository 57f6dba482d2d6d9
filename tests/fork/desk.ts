// What each role does with the tutorial's maintenance desk, and the rule that docs/access.md adds to it.
import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { alertIn, click, open, see } from "@/e2e/support/fixtures";
import { fillIn, pick } from "@/e2e/support/forms";
import { act, api, http } from "@/e2e/support/http";
import { beSignedIn, cookieFor } from "@/e2e/support/people";
import { addKey, insert, join as joinTeam, makeRole, makeTeam, makeUser, sql, value } from "@/tests/support/data";
import { connectWith } from "@/tests/support/mcp";
import { addMigration, follow, read, refused } from "./projects";
import { sh } from "./released";

export async function buildDesk(cwd) {
  for (const line of read(cwd, "docs/access.md").match(/^npm run generate .*/gm))
    expect(read(cwd, "docs/add-a-feature.md")).toContain(`${line}\n`);
  await follow(cwd, "docs/access.md");

  // A migration widens a role, and the intent stays as it was.
  const migration = "29991231000000_wider.sql";
  addMigration(
    cwd,
    migration,
    "select private.define_role('contractor', 'contractor', '{tickets:read:own, invoices:read}');",
  );
  const output = await refused(
    cwd,
    "npx vitest run isolation -t '^invoices gives each role|contractor.* reads no more'",
  );
  expect(output).toContain("contractor can select in invoices");
  expect(output).toContain("contractor reads only some rows of tickets, but all of invoices");
  await sh(cwd, `rm supabase/migrations/${migration}`);

  const folder = join(cwd, "app/(app)/w/[workspace]/forgetful");
  mkdirSync(folder);
  copyFileSync("tests/fork/forgetful.tsx.txt", join(folder, "page.tsx"));
}

async function makeDesk() {
  const owner = await makeUser({ name: "The owner" });
  const workspace = await makeTeam(owner);
  async function person(role, name) {
    const user = await makeUser({ name });
    await joinTeam(workspace, user, role);
    return { ...user, cookie: await cookieFor(user), personal: user.workspace, workspace };
  }
  const [contractor, other] = [await person("contractor", "A contractor"), await person("contractor", "Secret person")];
  const add = (table, row) => insert(table, { workspace_id: workspace, author_id: owner.id, ...row });
  const property = await add("properties", { name: "Depot" });
  const unit = await add("units", { property_id: property.id, label: "Flat 1" });
  const ticket = (title, { id }) =>
    add("tickets", { title, details: "", assignee_id: id, unit_id: unit.id, status: "assigned" });
  const [mine, theirs] = [await ticket("Boiler leaks", contractor), await ticket("Secret boiler", other)];
  const remark = await add("ticket_comments", { ticket_id: theirs.id, body: "Secret remark" });
  const invoice = await add("invoices", { ticket_id: mine.id, paid: false });
  await add("lines", { invoice_id: invoice.id, label: "Secret line", amount: 1 });
  const base = `${process.env.APP_URL}/w/${workspace}`;
  return { base, workspace, person, add, contractor, other, property, unit, mine, theirs, remark, invoice };
}

const controls = (page, name) => page.getByRole("main").locator("a, button").filter({ hasText: name, visible: true });

async function asContractor(page, { base, workspace, contractor, other, property, unit, mine, theirs, invoice }) {
  await beSignedIn(page, contractor);
  await open(page, `${base}/tickets`);
  await expect(page.getByRole("navigation", { name: "Sections" })).toHaveText(
    /^Overview\s*Properties\s*Tags\s*Tickets\s*Settings$/,
  );
  await expect(page.getByRole("rowheader")).toHaveText(["Boiler leaks"]);
  await page.getByLabel("Select Boiler leaks").check();
  await expect(controls(page, /New ticket|Delete|^Set/)).toHaveText(["Set status"]);

  await click(page, "Boiler leaks");
  await page.getByLabel("New comment").fill("On my way");
  await click(page, "Comment");
  await see(page.getByRole("region", { name: "Comments" }).getByRole("listitem"), "On my way");
  await expect(controls(page, /^Delete$/).or(page.locator("select[name=assignee_id]"))).toHaveCount(0);
  await click(page.getByRole("heading", { name: "Boiler leaks" }).locator("../.."), "Edit");
  await page.waitForURL(/\/edit/);
  await fillIn(page, { status: "done", brief_id: "a file", photo_ids: ["a file"] });
  await click(page, "Save");
  await see(page.getByRole("region", { name: "Properties" }), "sample.pdf");
  // The rule that the page adds by hand.
  await pick(page, "Status", "New");
  await expect(alertIn(page)).toContainText("You do not have permission to change this ticket");
  await expect(page.getByRole("combobox", { name: "Status" })).toHaveValue("Done");
  await sql("update tickets set status = 'assigned' where id = $1", mine.id);

  const shown = [
    ...["tickets", "tickets?q=boiler", `tickets?assignee_id=${other.id}`, `tickets/${mine.id}`],
    ...[
      `tickets/${mine.id}/edit?find_parent_id=boiler&find_duplicate_ids=boiler`,
      "tickets?q=depot",
      "search?q=boiler",
      "search?q=secret",
      "inbox",
      `properties/${property.id}`,
      `units/${unit.id}`,
    ],
  ].map((path) => [`${base}/${path}`, 200]);
  const files = ["tickets", "ticket-comments"].map((name) => [`/api/w/${workspace}/${name}/csv`, 200]);
  const missing = [
    [`${base}/tickets/${theirs.id}`, 404],
    [`/api/w/${workspace}/spreadsheet?table=tickets`, 403],
  ];
  const denied = [
    "invoices",
    `invoices/${invoice.id}`,
    "lines",
    "tickets/new",
    "tickets/import",
    "settings/members",
  ].map((path) => [`${base}/${path}`, 307]);
  for (const [path, status] of [...shown, ...files, ...missing, ...denied]) {
    const response = await http(path, { as: contractor });
    expect([response.status, /Secret (boiler|remark|person|line)/.test(await response.text())], path).toEqual([
      status,
      false,
    ]);
  }
  const found = await act("searchChoices", { from: "tickets", within: workspace, q: "boiler" }, { as: contractor });
  expect(found.data.choices).toEqual([{ id: mine.id, name: "Boiler leaks" }]);
}

async function asContractorsProgram({ contractor, other, mine, theirs, remark, add }) {
  const key = await addKey(contractor, await value("select key_scopes()"));
  const owners = await add("ticket_comments", { ticket_id: mine.id, body: "From the owner" });
  const status = async (...call) => (await api(key, ...call)).status;
  expect((await api(key, "GET", "/tickets")).body.data).toMatchObject([{ id: mine.id }]);
  expect([
    await status("PATCH", `/tickets/${mine.id}`, { title: "Boiler leaks" }),
    await status("PATCH", `/tickets/${theirs.id}`, { assignee_id: contractor.id }),
    await status("POST", "/ticket-comments", { ticket_id: theirs.id, body: "Mine now" }),
    await status("GET", `/ticket-comments/${remark.id}`),
    await status("PATCH", `/ticket-comments/${owners.id}`, { body: "Not theirs to edit" }),
    await status("DELETE", `/ticket-comments/${owners.id}`),
    await status("DELETE", `/tickets/${mine.id}`),
    await status("GET", "/lines"),
  ]).toEqual([200, 404, 422, 404, 403, 403, 403, 403]);
  const { body } = await api(key, "PATCH", `/tickets/${mine.id}`, { assignee_id: other.id });
  expect(body.errors).toEqual([{ field: "assignee_id", detail: expect.stringContaining("cannot give it away") }]);

  const { tools, call } = await connectWith(key);
  expect(
    Object.keys(tools)
      .filter((name) => /Tickets?$|Invoice|Line/.test(name))
      .sort(),
  ).toEqual(["getTicket", "listTickets", "updateTicket"]);
  expect((await call("listTickets", { q: "boiler" })).data).toMatchObject([{ id: mine.id }]);
  await call("createTicketComment", { ticket_id: mine.id, body: "By a tool" });
  expect((await call("listTicketComments", {})).data.map(({ body }) => body)).toEqual([
    "By a tool",
    "From the owner",
    "On my way",
  ]);
}

/** They read every ticket, and change and delete only their own. */
async function asReadingAll(page, { base, workspace, person, add, theirs }) {
  const lead = await person(
    await makeRole(workspace, ["tickets:read", "tickets:update:own", "tickets:delete:own"]),
    "A lead",
  );
  const own = await add("tickets", { title: "Their own", details: "", author_id: lead.id, status: "new" });
  await add("invoices", { ticket_id: own.id, paid: false });
  await beSignedIn(page, lead);
  await open(page, `${base}/tickets`);
  await expect(page.getByRole("rowheader")).toHaveCount(3);
  await expect(page.locator("tbody [type=checkbox]")).toHaveCount(1);
  await open(page, `${base}/tickets/${theirs.id}`);
  await see(page, "Secret remark");
  await expect(controls(page, /Save|Delete|Comment|Edit/).or(page.getByRole("combobox"))).toHaveCount(0);
  await open(page, `${base}/tickets/${theirs.id}/edit`);
  await expect(page).toHaveURL(`${base}/tickets/${theirs.id}`);
  await open(page, `${base}/tickets/${own.id}`);
  await expect(controls(page, /^\s*(Edit|Comment)$/)).toHaveCount(2);
  // They wrote it, so it stays their own whomever they assign it to.
  await expect(page.locator("select[name=assignee_id]")).toBeEnabled();
  await click(page, "Delete");
  await click(page, "Delete ticket");
  await expect(alertIn(page)).toHaveText(/^Something else still uses this/);
}

async function asOffice(page, { base, person, invoice }) {
  expect((await http(`${base}/invoices`, { as: await person("editor", "An editor") })).status).toBe(307);
  await beSignedIn(page, await person("office", "The office"));
  await open(page, `${base}/invoices/${invoice.id}`);
  await click(page, "Secret line");
  await see(page, "Back to the invoice");
  await click(page, "Edit");
  await fillIn(page, { amount: "12.50" });
  await click(page, "Save");
  await click(page, "Back to the invoice");
  await see(page.getByRole("table", { name: "Lines" }), "12.50");
  await click(page, "Delete");
  await see(page, "Its lines are deleted too.");
  await click(page, "Delete invoice");
  await expect.poll(() => sql("select from lines where invoice_id = $1", invoice.id)).toEqual([]);
}

async function inTwoTeams({ base, person, add }) {
  const as = await person("admin", "In both");
  await add("tags", { name: "Here" });
  await insert("tags", { workspace_id: as.personal, name: "There" });
  expect(await (await http(`${base}/forgetful`, { as })).text()).toContain(
    "Ahead: Here. Guarded: Here. Across: Here,There.",
  );
}

export async function useDesk(page) {
  const desk = await makeDesk();
  await asContractor(page, desk);
  await asContractorsProgram(desk);
  await asReadingAll(page, desk);
  await asOffice(page, desk);
  await inTwoTeams(desk);
}
