// One project, made without posts, billing and SSO, that follows docs/add-a-feature.md and docs/access.md, and is then used in a browser.
import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { freePort } from "@/scripts/stack";
import { value } from "@/tests/support/data";
import { buildDesk, useDesk } from "./desk";
import { spendDay } from "./desk-day";
import { readInGerman } from "./desk-german";
import { useFromOutside } from "./desk-outside";
import { useAtScale } from "./desk-scale";
import { workAtDesk } from "./desk-work";
import { withExamples } from "./examples";
import { change, check, COMMIT, follow, format, mentions, ownFiles, read, refused, test, unitTests } from "./projects";
import { preview, sh } from "./released";

const TUTORIAL = "docs/add-a-feature.md";

const RESOURCES = "properties units tags tickets invoices lines habits case-list";

/** Of `npm test`: the project's own, and those that find its tables, operations, pages and actions. The rest run unchanged in Palisade. */
const OWN_TESTS = [
  // Isolation takes a minute a table, so it gets one of each kind: own rows with comments, a child, and a personal one.
  unitTests(
    ["tickets", "lines", "habits"],
    "lib/properties lib/units lib/tags lib/invoices lib/case-list functions anon confinement account-data lib/api lib/mcp",
  ),
  `npx playwright test --workers=1 --project=flows ${RESOURCES} trips sweep accessibility e2e/api/api`,
].join(" && ");

/** Step 6: the unsafe key is named, fails the suite, and is mended by the SQL that was given. */
async function makeMistake(cwd, env) {
  const write = (n, text) => writeFileSync(join(cwd, `supabase/migrations/2998010100000${n}_invoices_payer.sql`), text);
  const [, mistake, words] = /```sql mistake\n([^]*?)```[^]*?```text\n(.*)/.exec(read(cwd, TUTORIAL));
  write(0, mistake);
  const warning = await sh(cwd, "npm run -s db:migrate", env);
  expect(warning).toContain(words);
  expect(await refused(cwd, "npx vitest run isolation -t '^invoices points'")).toContain(words);
  write(1, warning.match(/^ {6}\w.*;$/gm).join("\n"));
  expect(await sh(cwd, "npm run -s db:migrate && npm run -s db:types", env)).toContain("up to date");
}

test("a project without posts, billing and SSO follows the tutorial, passes its checks and tests, and works", async ({
  scratch,
  upstream,
  page,
  browser,
}) => {
  test.setTimeout(3_000_000);
  await sh(scratch, `node "${upstream}/scripts/create/create.mjs" bare --without posts,billing,sso`);
  const [cwd, env] = [join(scratch, "bare"), { LOCAL_DIR: join(scratch, "data"), PORT: `${await freePort()}` }];
  // Lower-case "post" alone is also the HTTP method.
  expect(
    await mentions(cwd, "\\b([Pp]osts|(?<!-)Post|(a|the|one|each) post)\\b|(?i:billing|stripe|saml|scim|\\bsso\\b)"),
  ).toEqual([]);
  expect(
    ["stripe", "turndown", "samlify", "@node-saml/node-saml"].filter((name) =>
      existsSync(join(cwd, "node_modules", name)),
    ),
  ).toEqual([]);
  expect(await sh(cwd, "git status --short")).toBe("");

  await follow(cwd, TUTORIAL, async (line) => {
    if (line === "npm run format") {
      await makeMistake(cwd, env);
      // Beyond the tutorial: every kind of field is added, renamed and dropped in files that have been edited. Then a personal resource.
      change(cwd, "components/tickets/ticket-form.tsx", 'label="Title"', '$& hint="Our own words"');
      copyFileSync("tests/fork/changes.ts.txt", join(cwd, "changes.ts"));
      await sh(cwd, "node --import tsx changes.ts && rm changes.ts");
      // As earlier generators wrote it.
      change(cwd, "components/tickets/ticket-form.tsx", 'name="weight"', '$& type="number"');
      expect(read(cwd, "components/tickets/ticket-form.tsx")).toMatch(/Our own words[^]*parent_id/);
      await sh(
        cwd,
        "npm run generate -- resource habit number:counter times:integer photo:file scans:files --owner user",
      );
      await sh(cwd, "npm run generate -- resource case days:integer --parent habit --owner user --plural case_list");
      copyFileSync("tests/fork/trips.spec.ts.txt", join(cwd, "e2e/trips.spec.ts"));
      await buildDesk(cwd);
      await follow(cwd, "docs/languages.md");
    }
    // Palisade's own check has read the files that the project has not changed.
    const own = /format|check/.test(line) && (await ownFiles(cwd));
    const shorter = { "npm run format": format(own), "npm run check": check(own), "npm test": OWN_TESTS };
    const run = () => sh(cwd, shorter[line] ?? line, line.includes("db:seed") ? env : {});
    await (line === "npm run check" ? withExamples(cwd, run) : run());
  });

  const [stop, secrets] = [await preview(cwd, env), ["Depot"]];
  try {
    expect(await value("select count(*)::int from tickets")).toBe(5);
    await useAtScale(page, browser, await workAtDesk(page, browser));
    await useDesk(page);
    await spendDay(page);
    await readInGerman(browser);
    secrets.push(...(await useFromOutside(page, browser)));
  } finally {
    await stop();
  }
  for (const secret of secrets) expect(stop.output()).not.toContain(secret);

  change(cwd, "components/tickets/ticket-form.tsx", /Editor/g, "Ours");
  await sh(cwd, COMMIT);
  expect(await refused(cwd, "npm run -s generate -- field ticket hours:number")).toMatch(
    /Nothing was changed[^]*name="hours"/,
  );
  expect(await refused(cwd, "npm run -s generate -- drop-field ticket assignee")).toMatch(
    /Nothing was written[^]*policy Members read/,
  );
  expect(await refused(cwd, "npm run -s remove -- tags")).toContain("remove -- tags tickets invoices lines");
  change(cwd, "app/(app)/w/[workspace]/tags/[id]/page.tsx", /return \([^]*\);/, "return null;");
  expect(await sh(cwd, "npm run -s generate -- field unit kind:references=tag --dry-run")).toMatch(
    /update +lib\/units\/schema[^]*Add them by hand[^]*feature:units \{[^]*by="kind_id"/,
  );
  await sh(cwd, "git checkout -q .");
  expect(await sh(cwd, "git status --short")).toBe("");
  await sh(cwd, `git rm -rq "app/(app)/w/[workspace]/forgetful" && ${COMMIT}`);
  await sh(
    cwd,
    `npm run remove -- tickets invoices lines --drop-data && ${COMMIT} && npm run remove -- mcp && npx tsc`,
  );
  expect(await mentions(cwd, "(?i:mcp|modelcontext)|ticket.comment")).toEqual([
    expect.stringContaining("docs/generator.md"),
  ]);
  expect(await sh(cwd, "npm run -s db:migrate", env)).toContain("up to date");
  expect(read(cwd, "app/(app)/w/[workspace]/units/[id]/page.tsx")).not.toMatch(/ticket/i);
});
