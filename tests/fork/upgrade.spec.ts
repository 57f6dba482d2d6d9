import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { shareModules } from "@/tests/support/commands";
import {
  addMigration,
  change,
  check,
  COMMIT,
  format,
  mentions,
  ownFiles,
  project,
  read,
  refused,
  test,
  unitTests,
} from "./projects";
import { FIRST_RELEASE, projectFrom, sh } from "./released";

// What a fork might have written against the released `lib`, kit and classes.
const OWN_PAGE = `import { Card } from "@/components/ui/layout";
import { OPERATIONS } from "@/lib/api/operations";
import { PLANS } from "@/lib/billing/plans";
import { isBillingOn } from "@/lib/billing/stripe";
import { config } from "@/lib/config";
import { listFiles } from "@/lib/files/queries";
import { requireUser } from "@/lib/guard/page";
import { EVENTS } from "@/lib/webhooks/schema";

export default async function OwnPage() {
  await requireUser();
  const facts = [config.name, config.api.keyPrefix, config.posts.titleMaxLength, PLANS.free.limits.posts, isBillingOn()];
  const more = [OPERATIONS.getPost.path, OPERATIONS.getInvoice.path, EVENTS.join(), listFiles.name];
  return <Card title="Ours"><p className="text-muted wrap-anywhere">{[...facts, ...more].join(" ")}</p></Card>;
}`;

test("a project from the first release, with that generator's resources, upgrades with no conflict and passes", async ({
  scratch,
  upstream,
}) => {
  const cwd = await projectFrom(FIRST_RELEASE, scratch, "early-app");
  await sh(cwd, "npm run generate -- resource invoice number:string amount:number due:date paid:boolean notes:text");
  await sh(cwd, "npm run generate -- resource habit name:string done:boolean --owner user");
  mkdirSync(join(cwd, "app/(app)/account/ours"));
  writeFileSync(join(cwd, "app/(app)/account/ours/page.tsx"), OWN_PAGE);
  change(cwd, "lib/config.ts", /tagline: ".*"/, 'tagline: "Invoices for early birds."');
  change(cwd, "app/globals.css", "light-dark(#0f766e, #3dd6c0)", "light-dark(#4338ca, #a5b4fc)");
  change(cwd, "lib/billing/plans.ts", "month: 4900", "month: 5900");
  change(cwd, "lib/webhooks/schema.ts", '"posts.imported",', '$&\n  "invoice.created",');
  change(cwd, "README.md", /$/, "\nOur own words.\n");
  const own = await ownFiles(cwd);
  await sh(cwd, `${format(own)} && ${COMMIT}`);

  const output = await sh(cwd, `node "${upstream}/scripts/create/create.mjs" --upgrade "${upstream}"`);
  expect(output).toMatch(/New migrations[^]*_recovery\.sql[^]*Yours[^]*README\.md/);
  expect(JSON.parse(read(cwd, "package.json")).palisade.commit).toBe((await sh(upstream, "git rev-parse HEAD")).trim());
  for (const kept of ['"Early App"', "early birds", '"pal_"', "#4338ca"])
    expect(read(cwd, "lib/brand.ts")).toContain(kept);
  for (const [path, kept] of [
    ["README.md", "Our own words"],
    ["lib/billing/plans.ts", "5900"],
    ["lib/webhooks/schema.ts", "invoice.created"],
    ["components/shell/navigation.ts", /"Invoices"[^]*"Habits"/],
    ["docs/teams.md", "invoices:write"],
  ])
    expect(read(cwd, path)).toMatch(kept);

  await sh(cwd, `git diff --exit-code && ${COMMIT} && ${check(own)}`);
  // Its own unit tests, and those that find its tables and operations. second-release.spec.ts uses an upgraded project in a browser.
  await sh(cwd, unitTests(["invoices", "habits"], "anon lib/mcp"));

  // That generator wrote no feature.ts, and put its lines in the core's lists.
  await sh(cwd, "npm run remove -- invoices habits --drop-data && npx vitest run supabase/tests/isolation -t sample");
  expect(
    (await mentions(cwd, "(?i)invoices|habits")).filter(
      // These have the words as prose, or as examples.
      (line) =>
        !/^(docs|README|tests\/stand|lib\/(billing|brand|server\/worker.test)|components\/api\/scopes)/.test(line),
    ),
  ).toEqual([]);
});

test("an upgrade keeps the brand and leaves a removed feature out, marks a real conflict, and can be undone", async ({
  scratch,
  upstream,
}) => {
  const cwd = await project(scratch, upstream);
  await sh(cwd, `npm run generate -- resource policy name:string && ${COMMIT}`);
  await sh(cwd, `npm run remove -- billing policies && ${COMMIT}`);
  const upgrade = `npm run -s upgrade -- "file://${encodeURI(upstream)}"`;
  expect(await sh(cwd, upgrade)).toContain("up to date");

  change(upstream, "lib/brand.ts", "#0f766e", "#000000");
  change(upstream, "lib/billing/plans.ts", "month: 1200", "month: 1300");
  change(upstream, "lib/config.ts", "pageSize: 20", "pageSize: 25");
  change(upstream, "SECURITY.md", /$/, "\nMore.\n");
  change(upstream, "Dockerfile", /$/, "# More\n");
  change(upstream, ".env.example", "# LOG_LEVEL=info", "$&\n# NEW_SETTING=");
  change(upstream, "package.json", '"format":', '"theirs": "true",\n    $&');
  writeFileSync(join(upstream, "lib/billing/seats.ts"), "export {};\n");
  // Whose a migration is does not follow from its name.
  addMigration(upstream, "20290101000000_seats.sql", "alter table public.subscriptions add seats int;");
  change(upstream, "lib/billing/manifest.json", /"migrations": \[/, '$&"20290101000000_seats.sql",');
  addMigration(upstream, "20290101000100_policies_nicknames.sql", "alter table public.users add nickname text;");
  change(upstream, "CHANGELOG.md", /^## /m, "## Later\n\n- People have a nickname.\n\n$&");
  await sh(upstream, COMMIT);

  change(cwd, "lib/config.ts", "pageSize: 20", "pageSize: 50");
  change(cwd, "package.json", '"format":', '"ours": "true",\n    $&');
  rmSync(join(cwd, "Dockerfile"));
  expect(await refused(cwd, upgrade)).toMatch(/Commit or stash[^]*lib\/config\.ts/);
  await sh(cwd, COMMIT);
  const [brand, before] = [read(cwd, "lib/brand.ts"), read(cwd, "package.json")];

  const output = await refused(cwd, upgrade);
  expect(output).toMatch(
    /New migrations.*\n.*_nicknames\.sql\n\nSkipped.*\n.*_seats\.sql \(billing\)\n[^]*NEW_SETTING[^]*CHANGELOG.*\n +- People have a nickname\.\n\n[^]*Deleted by you.*\n +Dockerfile[^]*Conflicts.*\n +lib\/config\.ts\n\n/,
  );
  expect(read(cwd, "lib/config.ts")).toMatch(/<{7} .*\n.*pageSize: 50.*\n={7}\n.*pageSize: 25.*\n>{7} /);
  expect(read(cwd, "lib/brand.ts")).toBe(brand);
  for (const path of [
    "lib/billing",
    "supabase/schema/features/billing",
    "supabase/migrations/20290101000000_seats.sql",
  ])
    expect(existsSync(join(cwd, path)), path).toBe(false);
  expect(read(cwd, "supabase/schema/core/accounts/tables/public.users.sql")).toContain("nickname text");
  expect(read(cwd, "SECURITY.md")).toContain("More.");
  expect(JSON.parse(read(cwd, "package.json"))).toMatchObject({
    scripts: { ours: "true", theirs: "true" },
    palisade: { without: ["billing", "policies"] },
  });
  expect(read(cwd, "lib/db/types.ts")).toContain("nickname");
  expect(await sh(cwd, "git diff --name-only --diff-filter=M -- . ':!lib/config.ts'")).toBe("");

  expect([await sh(cwd, "git reset -q --hard && git status --short"), read(cwd, "package.json")]).toEqual(["", before]);
});

test("a plain clone upgrades from the commit that it shares with upstream", async ({ scratch, upstream }) => {
  const cwd = join(scratch, "clone");
  await sh(scratch, `git clone -q "${upstream}" clone`);
  await shareModules(cwd);
  change(cwd, "lib/brand.ts", '"Palisade"', '"Ours"');
  change(upstream, "lib/config.ts", "pageSize: 20", "pageSize: 25");
  for (const dir of [cwd, upstream]) await sh(dir, COMMIT);
  await sh(cwd, `npm run upgrade -- "${upstream}"`);
  expect(await sh(cwd, "git status --short")).toBe("M  lib/config.ts\nM  package.json\n");
  expect(await refused(cwd, `${COMMIT} && npm run -s upgrade -- /nowhere`)).toContain("/nowhere");
});
