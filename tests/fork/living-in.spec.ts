// One project, in use: its posts are removed from under a database that has some, and then it follows docs/recipes.md.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { click, see } from "@/e2e/support/fixtures";
import { act, http, pdfOf } from "@/e2e/support/http";
import { mailTo } from "@/e2e/support/mail";
import { beSignedIn, cookieFor } from "@/e2e/support/people";
import { withClient } from "@/scripts/db/connect";
import { migrate } from "@/scripts/db/migrate";
import { withScratchDatabase } from "@/scripts/db/scratch";
import { freePort } from "@/scripts/stack";
import { startStripe } from "@/tests/stand-ins/stripe";
import { dataApi, insert, makeMember, makeTeam, makeUser, sql, value } from "@/tests/support/data";
import { workbookOf } from "@/tests/support/workbooks";
import { change, check, COMMIT, follow, format, ownFiles, project, read, refused, test } from "./projects";
import { INSTALL, preview, sh } from "./released";

const A_POST_WITH_A_FILE = `
  select private.create_user('early@example.test', 'Early');
  insert into files (id, workspace_id, name, type, size) select gen_random_uuid(), id, 'a.pdf', 'application/pdf', 1 from workspaces;
  insert into posts (workspace_id, title, body) select workspace_id, 'Kept', '' from files;
  insert into file_holds (workspace_id, row_id, file_id) select workspace_id, posts.id, files.id from posts join files using (workspace_id);
  insert into api_keys (workspace_id, user_id, kind, name, scopes, assurance, expires_at)
    select workspace_id, user_id, 'key', 'Key', '{posts:read}', 1, 'infinity' from memberships`;

test("removal refuses what would go wrong, and drops no stored row unless told to", async ({ scratch, upstream }) => {
  const cwd = await project(scratch, upstream);
  expect(await sh(cwd, "npm run -s remove -- posts --dry-run")).toMatch(
    /delete +lib\/posts\/queries\.ts[^]*keeps its rows/,
  );
  expect(await refused(cwd, "npm run -s remove -- post")).toContain(
    "This project has: billing, inbox, mcp, posts, sharing",
  );
  expect(await sh(cwd, "git status --short")).toBe("");
  writeFileSync(join(cwd, "lib/ours.ts"), 'export { getPost } from "./posts/queries";\n');
  expect(await refused(cwd, "npm run -s remove -- posts")).toContain("Commit or stash");
  expect(await refused(cwd, `${COMMIT} && npm run -s remove -- posts`)).toMatch(
    /still import from it:\s+lib\/ours\.ts/,
  );
  await sh(cwd, `git rm -q lib/ours.ts && ${COMMIT}`);

  for (const [flag, left] of [
    ["", 1],
    ["--drop-data", 0],
  ]) {
    await withScratchDatabase(async ({ databaseUrl }) => {
      const query = (text) => withClient(databaseUrl, (client) => client.query(text));
      await migrate(databaseUrl, join(cwd, "supabase/migrations"));
      await query(A_POST_WITH_A_FILE);
      await sh(cwd, `npm run remove -- posts ${flag}`);
      await migrate(databaseUrl, join(cwd, "supabase/migrations"));
      await query("select private.release_unheld_files('infinity')");
      expect((await query("select from files")).rowCount).toBe(left);
      expect((await query("select from pg_tables where tablename = 'posts'")).rowCount).toBe(left);
      expect((await query("select scopes from api_keys")).rows).toEqual([{ scopes: [] }]);
      if (!left) return;
      expect((await query("select title from retired.posts")).rows).toEqual([{ title: "Kept" }]);
      await query("delete from users");
      expect((await query("select from retired.posts")).rowCount).toBe(0);
    });
    await sh(cwd, "git reset -q --hard");
  }

  await sh(cwd, `${INSTALL} && npm run generate -- resource line_item name:string && ${COMMIT}`);
  await sh(cwd, "npm run remove -- line-items");
  expect(await sh(cwd, "git diff --cached --name-only HEAD~")).toMatch(
    /^package\.json\n(supabase\/migrations\/\d+_(remove_)?line_items\.sql\n){2}\S+\/retired\.line_items\.sql\n$/,
  );
});

/** Adds each block of the page, then does the steps that it gives in words. */
async function followRecipes(cwd) {
  await follow(cwd, "docs/recipes.md");
  change(cwd, "supabase/tests/features/invoices.ts", 'delete: "editor"', 'delete: "admin"');
  change(cwd, "supabase/tests/features/invoices.ts", 'delete: "invoices:write"', 'delete: "invoices:manage"');
  change(cwd, "supabase/tests/features/invoices.ts", /"invoices:delete(:own)?"/g, '[$&, "invoices:manage"]');
  change(cwd, "lib/invoices/queries.ts", "`id, ", "$&lines_total::text, ");
  change(cwd, "lib/invoices/api.ts", "output = z.object({", "$& lines_total: z.string(),");
  change(cwd, "lib/billing/plans.ts", "limits: { ", "$&invoices: 5, ");
  await follow(cwd, "docs/billing.md");
  change(cwd, "lib/billing/plans.ts", "notices: false", "notices: true");
  change(cwd, "lib/invoices/actions.ts", "input: tickedRows", '$&, unlock: "reports"');
}

test("every recipe works as written, in a project that has billing and no posts", async ({
  scratch,
  upstream,
  page,
}) => {
  const cwd = await project(scratch, upstream);
  await sh(
    cwd,
    `npm run remove -- posts && ${COMMIT} && ${/^npm run generate.*/m.exec(read(cwd, "docs/recipes.md"))[0]}`,
  );
  await followRecipes(cwd);
  const own = await ownFiles(cwd);
  await sh(cwd, `npm run db:types && ${format(own)} && ${check(own)}`);
  await sh(
    cwd,
    "npx vitest run isolation catalog teams lib/env docs -t 'invoices|catalog|role table|settings|variable|link'",
  );
  expect(existsSync(join(cwd, "bench"))).toBe(false);

  const stripe = await startStripe();
  const env = { LOCAL_DIR: join(scratch, "data"), PORT: `${await freePort()}`, ...stripe.env };
  const stop = await preview(cwd, env);
  try {
    const user = await makeUser();
    const [workspace, as] = [await makeTeam(user), { cookie: await cookieFor(user) }];
    const row = { workspace_id: workspace, author_id: user.id, amount: 1, paid: false };
    const { id } = await insert("invoices", { ...row, number: "A-1", due: "2030-01-01" });
    await dataApi(user, "PATCH", "invoices", { paid: true });
    expect((await mailTo(user.email, /was paid/)).text).toContain("A-1");

    await insert("invoices", { ...row, number: "A-2", due: await value("select (current_date - 1)::text") });
    const tick = () => sql("select graphile_worker.add_job('tick')");
    await tick();
    await expect
      .poll(async () => (await sql("update private.daily_jobs set day = day - 1 returning name")).length)
      .toBe(1);
    await tick();
    expect((await mailTo(user.email, /overdue/)).text).toContain("A-2");

    await dataApi(await makeMember(workspace, "editor"), "DELETE", "invoices");
    expect(await sql("select number from invoices")).toEqual([{ number: "A-1" }]);

    await beSignedIn(page, user);
    for (const price of ["0.10", "1200.20"])
      await insert("lines", { workspace_id: workspace, invoice_id: id, label: "Work", price });
    await page.goto(`${process.env.APP_URL}/w/${workspace}/invoices`);
    await see(page.getByRole("row", { name: /A-1/ }), "1,200.30");
    const moves = [];
    for (const stage of ["draft", "settled", "sent", "sent", "draft", "settled"]) {
      const version = await value("select version from invoices where id = $1", id);
      const fields = { workspace, id, version, number: "A-1", amount: "1", due: "2030-01-01", paid: "yes", stage };
      moves.push((await act("saveInvoice", fields, { as })).fields?.stage);
    }
    const refusal = (from, to) => `An invoice that is ${from} cannot become ${to}.`;
    expect(moves).toEqual([
      undefined,
      refusal("draft", "settled"),
      undefined,
      undefined,
      refusal("sent", "draft"),
      undefined,
    ]);

    await page.goto(`${process.env.APP_URL}/w/${workspace}/invoices/${id}/files`, { waitUntil: "networkidle" });
    await page.getByLabel("File").setInputFiles({ name: "a.pdf", mimeType: "application/pdf", buffer: pdfOf(50) });
    await click(page, "Attach");
    await see(page.getByRole("list", { name: "Files" }), "a.pdf");

    const statuses = [];
    for (let n = 0; n < 5; n++)
      statuses.push(
        (await act("createInvoice", { workspace, number: "B", amount: "1", due: "2030-01-01", stage: "draft" }, { as }))
          .status,
      );
    expect(statuses).toEqual([303, 303, 303, 303, 402]);
    await page.goto(`${process.env.APP_URL}/w/${workspace}/invoices/import`, { waitUntil: "networkidle" });
    const buffer = workbookOf({
      One: [
        ["Number", "Amount", "Due", "Stage"],
        ["C", 1, new Date("2030-01-01"), "draft"],
      ],
    });
    await page
      .getByLabel("File", { exact: true })
      .setInputFiles({ name: "a.xlsx", mimeType: "application/zip", buffer });
    await click(page, "Upload");
    await see(page, "plan allows 5 invoices");
    await expect(page.getByRole("button", { name: /^Import/ })).toHaveCount(0);
    expect(await act("deleteInvoices", { workspace }, { as })).toMatchObject({
      status: 402,
      link: { href: `/w/${workspace}/settings/billing` },
    });
    await insert("subscriptions", { workspace_id: workspace, customer_id: "cus_1", plan: "pro", status: "unpaid" });
    await sql("select graphile_worker.add_job('billing_notices')");
    await mailTo(user.email, /has lapsed/);
    await page.reload();
    await see(page, "pay the open invoice");

    const pricing = await (await http("/pricing")).text();
    expect([pricing.includes("5 invoices"), /\bposts\b/i.test(pricing)]).toEqual([true, false]);
    expect(await refused(cwd, `LOCAL_DIR="${env.LOCAL_DIR}" INVOICE_CURRENCY=euro npm run -s doctor`)).toContain(
      "INVOICE_CURRENCY must be",
    );
  } finally {
    await Promise.all([stop(), stripe.stop()]);
  }
});
