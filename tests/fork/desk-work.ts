// A day's work at the tutorial's maintenance desk, as its owner, in a browser and through programs.
import { expect } from "@playwright/test";
import sharp from "sharp";
import { alertIn, click, expectAccessible, open, see } from "@/e2e/support/fixtures";
import { fillIn, pick } from "@/e2e/support/forms";
import { api, fileForm, http, pdfOf } from "@/e2e/support/http";
import { mailTo } from "@/e2e/support/mail";
import { anotherSession, beSignedIn, cookieFor } from "@/e2e/support/people";
import { addKey, insert, makeMember, makeTeam, makeUser, newEmail, sql, value } from "@/tests/support/data";
import { connectWith } from "@/tests/support/mcp";
import { importTickets } from "./desk-import";

const idOf = (table, name) => value(`select id from ${table} where row_name = $1`, name);
const dialogIn = (page) => page.getByRole("dialog");

async function addChildren(page, base) {
  for (const name of ["Depot", "Depot  "]) {
    await open(page, `${base}/properties/new`);
    await fillIn(page, { name });
    await click(page, "Save");
    if (name === "Depot") await expect(page.getByRole("heading", { name })).toBeVisible();
  }
  await expect(page.getByLabel("Name")).toHaveAccessibleDescription(/already taken/);
  await click(page, "Cancel");
  await click(page, "Depot");

  const units = page.getByRole("table", { name: "Units" }).getByRole("rowheader");
  for (const label of ["Flat 1", "Flat 2", "Shed"]) {
    await click(page, "Add unit");
    await expect(dialogIn(page).getByLabel("Label")).toHaveValue("");
    await fillIn(page, { label });
    await click(dialogIn(page), "Save");
    await expect(units.last()).toHaveText(label);
  }
  await click(page, "Edit Flat 2");
  await fillIn(page, { label: "Flat 10" });
  await expectAccessible(page);
  await click(dialogIn(page), "Save");
  await click(page, "Remove Shed");
  await click(page, "Remove unit");
  await expect(units).toHaveText(["Flat 1", "Flat 10"]);
}

async function addToDeletedParent(page, { base, workspace }) {
  const { id } = await insert("properties", { workspace_id: workspace, name: "Sold" });
  await open(page, `${base}/properties/${id}`);
  await sql("delete from properties where id = $1", id);
  await click(page, "Add unit");
  await fillIn(page, { label: "Attic" });
  await click(dialogIn(page), "Save");
  await expect(dialogIn(page).getByRole("alert")).toContainText("That property is not here");
  await expect(dialogIn(page).getByLabel("Label")).toHaveValue("Attic");
}

async function addTicket(page, { base, workspace, email }) {
  for (const name of ["Urgent", "Water", "Wiring"]) await insert("tags", { workspace_id: workspace, name });
  await open(page, `${base}/tickets/new`);
  await pick(page, "Unit", "Flat 1 (Depot)");
  const due = new Date().toISOString().slice(0, 10);
  await fillIn(page, {
    title: "Boiler",
    status: "assigned",
    due,
    contact: email,
    visit: "2030-01-31T09:30",
    cost: "€1 200,50",
    weight: "3,5",
  });

  const tags = page.getByRole("combobox", { name: "Tags" });
  for (const name of ["Urgent", "Wiring"]) await pick(page, "Tags", name);
  await tags.fill("wat");
  await tags.press("Enter");
  await expectAccessible(page);
  await click(page, "Remove Wiring");

  const png = await sharp({ create: { width: 300, height: 200, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  const file = (name, buffer) => ({ name, mimeType: "application/octet-stream", buffer });
  await page
    .getByLabel("Photos")
    .setInputFiles([file("one.png", png), file("notes.txt", Buffer.from("x")), file("two.pdf", pdfOf(50))]);
  await expect(alertIn(page)).toContainText("notes.txt: This kind of file is not supported");
  await page.getByLabel("Keep two.pdf").uncheck();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const dragged = new DataTransfer();
      dragged.items.add(new File([new Uint8Array(bytes)], "dropped.png"));
      return dragged;
    },
    [...png],
  );
  await page.getByLabel("Photos").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("link", { name: "dropped.png" }).locator("img")).toHaveJSProperty("naturalWidth", 192);
  await click(page, "Save");
  await expect(page.getByRole("heading", { name: "Boiler" })).toBeVisible();
  await click(page, "All tickets");
  await expect(page.getByRole("row", { name: /Boiler/ })).toContainText(
    /#1.*Flat 1 \(Depot\).*2 files.*Urgent Water.*January 31, 2030 at 9:30.AM.*1,200\.50.*3\.5/,
  );
}

async function comment(page, browser, { base, workspace }) {
  await click(page, "Boiler");
  const thread = page.getByRole("region", { name: "Comments" }).getByRole("listitem");
  await page.getByLabel("New comment").fill("**Cold** <img src=x onerror=alert(1)> [a](javascript:alert(1))");
  await click(page, "Comment");
  await expect(thread).toContainText(/The owner.*just now.*Cold <img src=x/s);
  await expect(thread.locator(".prose :is(img, [href])")).toHaveCount(0);
  await expect(page.getByLabel("New comment")).toHaveValue("");
  await click(thread, "Edit");
  await dialogIn(page).getByLabel("Your comment").fill("Warm again");
  await click(page, "Save comment");
  await expect(thread).toContainText("(edited)");

  const viewer = await browser.newPage();
  await beSignedIn(viewer, await anotherSession(await makeMember(workspace, "viewer")));
  await viewer.goto(`${base}/tickets/${await idOf("tickets", "Boiler")}`);
  await see(viewer, "Warm again");
  await expect(viewer.getByRole("link", { name: "one.png" }).locator("img")).toHaveJSProperty("naturalWidth", 192);
  await expect(
    viewer.getByRole("main").locator("button, input, select, textarea").filter({ visible: true }),
  ).toHaveCount(0);
  await viewer.close();
  const thumbnail = `/api/files/${await value("select id from files where name = 'one.png'")}/thumbnail`;
  expect((await http(thumbnail, { as: await makePerson() })).status).toBe(404);

  await click(thread, "Remove");
  await click(page, "Remove comment");
  await see(page, "No comments yet.");
}

async function returnToList(page, { base, workspace }) {
  await insert("tickets", { workspace_id: workspace, title: "Gate", details: "", status: "assigned" });
  const list = `${base}/tickets?status=assigned&sort=-title`;
  await open(page, list);
  const [row, form] = [/tickets\/[\da-f-]{36}\?next=/, /\/edit\?next=/];
  for (const steps of [
    { Boiler: row, Edit: form, Save: row, "All tickets": list },
    { Boiler: row, Edit: form, Cancel: row, "All tickets": list },
    { "New ticket": /\/new\?next=/, Cancel: list },
    { Gate: row, Delete: row, "Delete ticket": list },
  ])
    for (const [button, leadsTo] of Object.entries(steps)) {
      await click(page, button);
      await expect(page, button).toHaveURL(leadsTo);
    }
  await expect(page.getByRole("rowheader")).toHaveText(["Boiler"]);
  for (const query of [
    "q=depot+flat+1",
    "q=water",
    "q=%231",
    "q=1%2C200.50",
    `tag_ids=${await idOf("tags", "Urgent")}`,
  ]) {
    await open(page, `${base}/tickets?${query}`);
    await expect(page.getByRole("rowheader"), query).toHaveText(["Boiler"]);
  }
  await open(page, `${base}/tags/${await idOf("tags", "Water")}`);
  await click(page, "Delete");
  await click(page, "Delete tag");
  await expect(alertIn(page)).toContainText("“Water” is still used by tickets: “Boiler”");
}

async function invoice(page, { base, email }) {
  await open(page, `${base}/tickets/${await idOf("tickets", "Boiler")}`);
  await click(page, "Add invoice");
  await see(page, "New invoice");
  await click(page, "Save");
  await see(page, "Invoice #1");
  await click(page, "Add line");
  await fillIn(page, { label: "Labour", amount: "0,125" });
  await click(dialogIn(page), "Save");
  await expect(dialogIn(page).getByLabel("Amount")).toHaveAccessibleDescription(/two decimals/);
  await fillIn(page, { amount: "90071992547409.93" });
  await click(dialogIn(page), "Save");
  await see(page.getByRole("table", { name: "Lines" }), "90,071,992,547,409.93");
  await click(page, "Mark as paid");
  await expect(page.getByRole("table", { name: "Invoices" })).toContainText("Yes");

  await sql("select graphile_worker.add_job('remind_contacts')");
  expect((await mailTo(email, /is due/)).text).toContain("Boiler");
  await open(page, `${base}/settings/audit`);
  for (const words of ["commented on the ticket “Boiler”", "imported the tickets", "created the line “Labour”"])
    await expect(page.getByRole("main")).toContainText(words);
}

async function usePrograms({ owner }) {
  const key = await addKey(owner, await value("select key_scopes()"));
  const [roof, wiring] = [await idOf("tickets", "Roof tiles"), await idOf("tags", "Wiring")];
  const headers = { authorization: `Bearer ${key.secret}` };
  const file = await (
    await http("/api/v1/files", { method: "POST", headers, body: fileForm(pdfOf(50), "a.pdf") })
  ).json();
  const changes = { brief_id: file.id, photo_ids: [file.id], tag_ids: [wiring] };
  expect((await api(key, "PATCH", `/tickets/${roof}`, changes)).body).toMatchObject({ ...changes, number: 3 });
  for (const wrong of [{ parent_id: roof }, { duplicate_ids: [roof] }, { tag_ids: [roof] }, { number: 9 }])
    expect((await api(key, "PATCH", `/tickets/${roof}`, wrong)).body.errors).toMatchObject([
      { field: Object.keys(wrong)[0] },
    ]);
  const titles = async (query) =>
    (await api(key, "GET", `/tickets?${query}`)).body.data?.map(({ title }) => title[0]).join();
  expect(
    await Promise.all([`tag_ids=${wiring}`, "assignee_id=none", "q=roo", "sort=-number", "status=x"].map(titles)),
  ).toEqual(["R", "B", "R", "R,B", undefined]);

  // The generated resources have tools, though nothing was written for that.
  const { tools, call } = await connectWith(await addKey(owner, ["tags:read", "tickets:read", "tickets:write"]));
  expect(
    Object.keys(tools)
      .filter((name) => !name.includes("Comment"))
      .sort()
      .join(" "),
  ).toBe("createTicket deleteTicket getMe getTag getTicket listTags listTickets updateTicket");
  const fields = { title: "By a tool", details: "", status: "new", cost: "12.50", tag_ids: [wiring] };
  expect((await call("createTicket", { ...fields, status: "open" })).error).toContain("status: Status must be one of");
  const { id } = await call("createTicket", fields);
  expect(await call("updateTicket", { id, if_version: 1, status: "done" })).toMatchObject({
    ...fields,
    status: "done",
  });
  const theirs = await value("select id from tickets where workspace_id <> $1", owner.workspace);
  expect((await call("getTicket", { id: theirs })).error).toContain("That ticket was not found");
  expect(await call("deleteTicket", { id })).toBe("Done.");
}

async function makePerson(options?) {
  const user = await makeUser(options);
  return { ...user, cookie: await cookieFor(user) };
}

/** Gives the owner. */
export async function workAtDesk(page, browser) {
  const user = await makePerson({ name: "The owner" });
  const workspace = await makeTeam(user);
  const desk = {
    owner: { ...user, workspace },
    workspace,
    base: `${process.env.APP_URL}/w/${workspace}`,
    email: newEmail(),
  };
  await beSignedIn(page, desk.owner);
  await addToDeletedParent(page, desk);
  await addChildren(page, desk.base);
  await addTicket(page, desk);
  await comment(page, browser, desk);
  await returnToList(page, desk);
  await importTickets(page, browser, desk);
  await invoice(page, desk);
  await usePrograms(desk);
  return desk.owner;
}
