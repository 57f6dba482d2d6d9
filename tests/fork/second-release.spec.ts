// One project from the second release, with what real forks have. It is used, upgraded, and used again on the same data.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { addMigration, change, check, cloneUpstream, COMMIT, format, ownFiles, read, unitTests } from "./projects";
import { projectFrom, SECOND_RELEASE, sh } from "./released";
import { fillFirst, fillQueue, testFirst } from "./stored/first";
import { fillSecond, testSecond } from "./stored/second";
import { storedBy } from "./stored/site";

// Under the names that a later core is most likely to want.
const RESOURCES = [
  "role name:string level:enum=junior,senior holder:member:optional",
  "tag name:string:unique",
  "comment body:string tag:references:optional scan:file:optional",
  "notification title:string --owner user",
];

const OWN_RULES = `
update private.permissions set least_role = 'contractor' where name = 'tags:write';
create policy "Only writers see internal comments" on public.comments as restrictive for select to authenticated
  using (body not like '[internal]%' or workspace_id in (select private.workspaces_permitting('comments:write')));
select private.allow_files('public.comments');`;

let cwd, own, output;

const old = storedBy(SECOND_RELEASE, async ({ old, scratch, run }) => {
  cwd = await projectFrom(SECOND_RELEASE, scratch, "desk");
  for (const resource of RESOURCES) await sh(cwd, `npm run generate -- resource ${resource}`);
  await sh(cwd, "npm run generate -- field tag colour:string:optional");
  // The first is dated before Palisade's next migrations, and the second after all that it will ever have.
  addMigration(
    cwd,
    "20261221012300_contractors.sql",
    "alter type public.workspace_role add value 'contractor' before 'editor';",
  );
  change(
    cwd,
    "components/workspaces/members.tsx",
    "const LABELS: Record<Role, string> = {",
    '$&\n  contractor: "Contractor",',
  );
  addMigration(cwd, "29990101000000_rules.sql", OWN_RULES);
  writeFileSync(join(cwd, "docs/tags.md"), "# Tags\n");
  writeFileSync(join(cwd, "lib/tags/removal.json"), '{ "warning": "Labels go too." }\n');
  await sh(cwd, "npm run db:types");
  own = await ownFiles(cwd);
  await sh(cwd, `${format(own)} && ${COMMIT}`);

  await run(cwd);
  await fillFirst(old);
  await fillSecond(old);
  await run(cwd, { RUN_WORKER: "false" });
  await fillQueue(old);
  await old.stop();

  output = await sh(cwd, `npm run -s upgrade -- "${await cloneUpstream(scratch)}"`);
  await sh(cwd, `git diff --exit-code && ${COMMIT}`);
  await run(cwd);
});

test("the upgrade has no conflict, and its migrations give one schema whether they run before the project's or after", async () => {
  expect(output).toMatch(/Comparing your SQL[^]*New migrations.*\n +supabase\/migrations\/\d+_[a-z]/);
  expect(output).not.toMatch(/later timestamps|both changed/);
  expect(await sh(cwd, "npm run -s doctor || true", process.env)).toContain("ok    schema");
});

test("each resource gets a manifest of what was written for it, and its part of supabase/schema", () => {
  const { paths, migrations, tables, warning } = JSON.parse(read(cwd, "lib/tags/manifest.json"));
  expect(paths).toEqual(expect.arrayContaining(["lib/tags", "e2e/tags.spec.ts", "docs/tags.md"]));
  expect([migrations.map((file) => file.replace(/^\d+/, "")), tables, warning]).toEqual([
    ["_tags.sql", "_tags_colour.sql"],
    ["public.tags"],
    "Labels go too.",
  ]);
  expect(existsSync(join(cwd, "lib/tags/removal.json"))).toBe(false);
  expect(read(cwd, "supabase/schema/features/comments/tables/public.comments.sql")).toContain("as restrictive");
  expect(read(cwd, "supabase/schema/core/workspaces/types/public.workspace_role.sql")).toContain("contractor");
});

testFirst(old);
testSecond(old);

test("the upgraded project passes its checks, its own unit tests, and those that find its tables", async () => {
  await old.stop();
  // What docs/interface.md offers an older resource.
  const [, action, columns] = /For an older resource[^]*?```ts\n([^]*?)```[^]*?```sql\n([^]*?)```/.exec(
    read(cwd, "docs/interface.md"),
  );
  const imports = 'import { changeRows } from "../resource/change";\nimport { changingOf, ';
  change(cwd, "lib/roles/actions.ts", /import \{ (?=formOf)/, imports);
  change(cwd, "lib/roles/actions.ts", /$/, action.replaceAll("ticket", "role").replaceAll("Ticket", "Role"));
  change(cwd, "components/roles/role-view.tsx", /(?=deleteRole, )/, "changeRoles, ");
  change(cwd, "components/roles/role-view.tsx", /(?=deleteOne:)/, "change: changeRoles, ");
  addMigration(cwd, "29990101000100_notifications_keys.sql", columns.replaceAll("habits", "notifications"));
  await sh(cwd, `npm run db:types && ${format("lib/roles components/roles")}`);

  await sh(cwd, check(own.replace('"lib/tags/removal.json"', "lib/*/manifest.json")));
  const resources = "roles tags comments notifications";
  await sh(cwd, unitTests(resources.split(" "), "anon account-data lib/mcp"));
  // The role that it added to the enum, on the core's tables.
  await sh(cwd, "npx vitest run tests/isolation.test -t '^(memberships|invitations) gives each role'");
  await sh(
    cwd,
    `npx playwright test --workers=1 --project=flows ${resources} sweep-tenants --grep-invert "no action changes|team-roles"`,
  );
});
