// What people and programs do with the tracker that the tutorial builds.
import { expect } from "@playwright/test";
import { alertIn, click, open, see } from "@/e2e/support/fixtures";
import { fillIn } from "@/e2e/support/forms";
import { api, fileForm, http, pdfOf } from "@/e2e/support/http";
import { mailTo } from "@/e2e/support/mail";
import { anotherSession, beSignedIn } from "@/e2e/support/people";
import { withClient } from "@/scripts/db/connect";
import { addKey, insert, makeMember, makeTeam, makeUser, newEmail, sql, value } from "@/tests/support/data";
import { connectWith } from "@/tests/support/mcp";

export async function useTracker(page, browser) {
  const user = await makeUser();
  const owner = { ...user, workspace: await makeTeam(user) };
  const [base, email] = [`${process.env.APP_URL}/w/${owner.workspace}`, newEmail()];
  const assignee = await makeMember(owner.workspace, "editor", { name: "An editor" });
  await beSignedIn(page, owner);

  for (let turn = 0; turn < 2; turn++) {
    await open(page, `${base}/clients/new`);
    await fillIn(page, { name: "Acme", email });
    await click(page, "Save");
    if (!turn) await page.waitForURL(`${base}/clients`);
  }
  await expect(page.getByLabel("Name")).toHaveAccessibleDescription(/already taken/);
  await click(page, "Cancel");
  await click(page, "Acme");
  await click(page, "Add project");
  await see(page, "New project");
  const due = new Date().toISOString().slice(0, 10);
  await fillIn(page, { name: "Shop", status: "active", budget: "90071992547409.93", due, started: "2030-01-31T09:30" });
  await click(page, "Save");
  await expect(page.getByRole("table", { name: "Projects" })).toContainText(
    /90,071,992,547,409\.93.*January 31, 2030 at 9:30.AM/,
  );
  const abroad = await browser.newPage({ timezoneId: "Pacific/Auckland" });
  await beSignedIn(abroad, owner);
  await open(abroad, `${base}/projects/${await value("select id from projects where name = 'Shop'")}`);
  await expect(abroad.getByLabel("Started (Pacific/Auckland)")).toHaveValue("2030-01-31T22:30");
  await fillIn(abroad, { started: "2030-07-01T12:00" });
  await click(abroad, "Save");
  await expect
    .poll(() => value("select started from projects where name = 'Shop'"))
    .toEqual(new Date("2030-07-01T00:00Z"));
  await abroad.close();
  await click(page, "Delete");
  await click(page, "Delete client");
  await expect(alertIn(page)).toContainText("“Acme” is still used by projects: “Shop”");
  await page.keyboard.press("Escape");

  await click(page, "Shop");
  await click(page, "Add task");
  await see(page, "New task");
  await fillIn(page, { title: "Design", assignee_id: assignee.id, brief_id: "a file" });
  await click(page, "Save");
  await expect(page.getByRole("table", { name: "Tasks" })).toContainText(/An editor.*sample\.pdf.*No/);
  await click(page, "Design");
  await see(page, "with this as their parent");
  await click(page, "Add task");
  await see(page, "New task");
  await fillIn(page, { title: "Sketch", project_id: await value("select id from projects where name = 'Shop'") });
  await click(page, "Save");
  await see(page.getByRole("region", { name: "Tasks with this as their parent" }), "Sketch");
  await click(page, "Mark as done");
  await see(page.getByRole("table", { name: "Tasks" }), "Yes");

  await sql("select graphile_worker.add_job('remind_clients')");
  expect((await mailTo(email, /is due/)).text).toContain("Shop");
  await open(page, `${base}/settings/audit`);
  await see(page, "“Design”");

  const key = await addKey(owner, await value("select key_scopes()"));
  const titles = async (query) => (await api(key, "GET", `/tasks?${query}`)).body.data?.map(({ title }) => title);
  expect(await Promise.all(["done=true", "assignee_id=none", "q=ske", "sort=-title", "done=x"].map(titles))).toEqual([
    ["Design"],
    ["Sketch"],
    ["Sketch"],
    ["Sketch", "Design"],
    undefined,
  ]);
  const headers = { authorization: `Bearer ${key.secret}` };
  const file = await (
    await http("/api/v1/files", { method: "POST", headers, body: fileForm(pdfOf(50), "a.pdf") })
  ).json();
  const task = await value("select id from tasks where title = 'Sketch'");
  expect((await api(key, "PATCH", `/tasks/${task}`, { brief_id: file.id })).body.brief_id).toBe(file.id);
  expect((await api(key, "PATCH", `/tasks/${task}`, { parent_id: task })).body.errors).toMatchObject([
    { field: "parent_id" },
  ]);

  const viewer = await browser.newPage();
  await beSignedIn(viewer, await anotherSession(await makeMember(owner.workspace, "viewer")));
  await viewer.goto(`${base}/tasks/${task}`);
  await see(viewer, "a.pdf");
  await expect(viewer.getByRole("main").locator("button, input, select").filter({ visible: true })).toHaveCount(0);
  await viewer.close();
  return owner;
}

/** The generated resources have tools, though nothing was written for that. */
export async function useTools(owner) {
  const { tools, call } = await connectWith(await addKey(owner, ["clients:read", "projects:read", "projects:write"]));
  expect(Object.keys(tools).sort().join(" ")).toBe(
    "createProject deleteProject getClient getMe getProject listClients listProjects updateProject",
  );
  const [{ id: client_id }] = (await call("listClients", { q: "acme" })).data;
  const fields = { client_id, name: "By a tool", status: "planned", budget: "12.50", due: "2030-01-31" };
  expect((await call("createProject", { ...fields, status: "new" })).error).toContain("status: Status must be one of");
  const { id } = await call("createProject", fields);
  expect(await call("updateProject", { id, if_version: 1, status: "done" })).toMatchObject({
    ...fields,
    status: "done",
  });
  expect((await call("listProjects", { status: "done" })).data).toMatchObject([{ id }]);
  const theirs = await value("select id from projects where workspace_id <> $1", owner.workspace);
  expect((await call("getProject", { id: theirs })).error).toContain("That project was not found");
  expect(await call("deleteProject", { id })).toBe("Done.");
}

export async function useAtScale(page, browser, owner) {
  const base = `${process.env.APP_URL}/w/${owner.workspace}`;
  const client = await insert("clients", {
    workspace_id: owner.workspace,
    name: "Large",
    email: newEmail(),
    notes: "",
  });
  await sql(`alter table projects disable trigger audit;
    insert into projects (workspace_id, client_id, name, status, budget, due)
    select '${owner.workspace}', '${client.id}', 'Bulk ' || n, 'planned', n, current_date + n % 999 from generate_series(1, 100000) n;
    alter table projects enable trigger audit; analyze projects`);

  // A picker takes its value from the address.
  const last = await value("select id from projects where name = 'Bulk 99998'");
  await open(page, `${base}/tasks/new?project_id=${last.toUpperCase()}`);
  await expect(page.locator("[name=project_id] :checked")).toHaveText("Bulk 99998");
  await open(page, `${base}/tasks?project_id=none`);
  await expect(page.locator("[name=project_id] :checked")).toHaveText("Project: none");
  // As a filter it keeps the focus, and follows Back.
  await page.getByLabel("Find project").fill("bulk 99998");
  await click(page, "Bulk 99998");
  await page.waitForURL(new RegExp(last));
  await expect(page.locator("select[name=project_id]")).toBeFocused();
  await page.goBack();
  await expect(page.locator("[name=project_id] :checked")).toHaveText("Project: none");

  await open(page, `${base}/tasks/new`);
  await page.getByLabel("Find project").fill("never chosen");
  await page.getByLabel("Title").focus();
  await expect(page.getByLabel("Find project")).toHaveValue("");
  await page.getByLabel("Find project").fill("bulk 99999");
  await click(page, "Bulk 99999");
  await fillIn(page, { title: "Found" });
  await click(page, "Save");
  await see(page.getByRole("row", { name: /Found/ }), "Bulk 99999");

  const plain = await browser.newPage({ javaScriptEnabled: false });
  await beSignedIn(plain, owner);
  await plain.goto(`${base}/tasks/new`);
  await plain.getByLabel("Brief").setInputFiles({ name: "plain.pdf", mimeType: "application/pdf", buffer: pdfOf(50) });
  await click(plain, "Upload");
  await see(plain, "plain.pdf");
  await plain.getByLabel("Find project").fill("nowhere");
  await click(plain, "Find");
  await see(plain, "Nothing matches.");
  await plain.getByLabel("Find project").fill("77777");
  await click(plain, "Find");
  await plain.locator("[name=project_id]").selectOption({ label: "Bulk 77777" });
  await plain.getByLabel("Title").fill("Unscripted");
  await click(plain, "Save");
  await expect(plain.getByRole("row", { name: /Unscripted/ })).toContainText(/Bulk 77777.*plain\.pdf/);
  await plain.getByLabel("Select Unscripted").check();
  await click(plain, "Delete selected");
  await click(plain, "Delete tasks");
  await expect(plain.getByRole("row", { name: /Unscripted/ })).toHaveCount(0);
  await plain.close();

  await withClient(process.env.DATABASE_URL, async (db) => {
    await db.query("select set_config('request.jwt.claims', $1, false)", [
      { sub: owner.id, session_id: owner.sessionId },
    ]);
    await db.query("set role authenticated");
    const sorted = ["created_at", "name", "budget", "due"].map(
      (column) => `and ${column} is not null order by ${column}, id`,
    );
    const narrowed = ["status = 'active'", `client_id = '${client.id}'`].map(
      (only) => `and ${only} order by created_at, id`,
    );
    for (const rest of [...sorted, ...narrowed]) {
      const query = `select * from projects where workspace_id = '${owner.workspace}' ${rest} limit 21`;
      const [{ Plan }] = (await db.query(`explain (analyze, buffers, format json) ${query}`)).rows[0]["QUERY PLAN"];
      expect(Plan["Shared Hit Blocks"] + Plan["Shared Read Blocks"], rest).toBeLessThan(1000);
    }
  });
}
