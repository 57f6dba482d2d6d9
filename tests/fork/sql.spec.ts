// A project changes the core's SQL as docs/changing-sql.md says, and Palisade then changes the same objects.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { withClient } from "@/scripts/db/connect";
import { migrate } from "@/scripts/db/migrate";
import { withScratchDatabase } from "@/scripts/db/scratch";
import { readObjects } from "@/scripts/schema/objects";
import { addMigration, change, COMMIT, project, read, refused, test } from "./projects";
import { projectFrom, SECOND_RELEASE, sh } from "./released";

const VIEWER = "supabase/schema/core/accounts/functions/public.current_viewer.sql";
const VIEWER_DEFINITION = /^create or replace function public\.current_viewer\(\)[^]*?^end \$\$;/m;
const CONTINUE = "npm run -s upgrade -- --continue";

const migrationsOf = (cwd) => readdirSync(join(cwd, "supabase/migrations")).sort();
const newest = (cwd, end = ".sql") => `supabase/migrations/${migrationsOf(cwd).findLast((file) => file.endsWith(end))}`;
const markFinished = (cwd, path) => change(cwd, path, /^do \$\$ begin raise 'Unfinished.*\n/m, "");

test("a function is changed by editing its file, and no edit is lost or undoes a later change", async ({
  scratch,
  upstream,
}) => {
  const cwd = await project(scratch, upstream);
  const command = "npm run -s db:function";
  expect(await refused(cwd, command)).toContain("has been edited");

  // The example in the docs.
  const [, path, from, to] = /^Open `(\S+)`[^]*?```diff\n-(.*)\n\+(.*)\n/m.exec(read(cwd, "docs/changing-sql.md"));
  const original = read(cwd, path);
  change(cwd, path, from, to);
  expect(await sh(cwd, "npm run -s db:types")).toContain(`${path} has an edit that is in no migration`);
  expect(await refused(cwd, "npx vitest run supabase/tests/schema")).toContain(path);
  await sh(cwd, command);
  expect(read(cwd, newest(cwd))).toContain(to);
  expect(await sh(cwd, `git diff --numstat -- supabase/schema && ${COMMIT}`)).toBe(`2\t2\t${path}\n`);

  // An editor that still has the old text open saves another change.
  const count = migrationsOf(cwd).length;
  writeFileSync(join(cwd, path), original.replace("begin\n", "begin\n  -- Later\n"));
  expect(await refused(cwd, command)).toContain("would undo a later change");
  await sh(cwd, "git checkout -q .");
  change(cwd, "supabase/schema/core/accounts/tables/public.users.sql", "<= 100", "<= 200");
  expect(await refused(cwd, command)).toMatch(/not edited functions:\n.*public\.users\.sql/);
  await sh(cwd, "git checkout -q .");
  expect(migrationsOf(cwd)).toHaveLength(count);

  // A feature's function comes to use a new one, which sorts after it.
  const folder = "supabase/schema/features/posts/functions";
  change(cwd, `${folder}/private.shows_file.sql`, "return p.status", "return private.zealous() and p.status");
  writeFileSync(
    join(cwd, folder, "private.zealous.sql"),
    "-- Ours\r\ncreate function private.zealous() returns boolean\r\nlanguage sql immutable set search_path = ''\r\nreturn true;",
  );
  await sh(cwd, `${command} -- zeal`);
  expect(JSON.parse(read(cwd, "lib/posts/manifest.json")).migrations.at(-1)).toBe(migrationsOf(cwd).at(-1));
  expect(read(cwd, `${folder}/private.zealous.sql`)).toMatch(/^-- Ours\ncreate or replace function/);

  // The same comes back from nothing, and a policy's change is one line.
  await sh(cwd, COMMIT);
  rmSync(join(cwd, "supabase/schema"), { recursive: true });
  addMigration(
    cwd,
    "29990101000000_names.sql",
    /```sql\n(alter policy[^]*?)```/.exec(read(cwd, "docs/changing-sql.md"))[1],
  );
  expect(await sh(cwd, "npm run -s db:types >/dev/null && git diff --numstat")).toMatch(/^1\t1\t\S+\/tables\/\S+\n$/);
});

test("an upgrade stops at SQL that both sides changed, in a project with no supabase/schema, and every database then ends the same", async ({
  scratch,
  upstream,
}) => {
  const cwd = await projectFrom(SECOND_RELEASE, scratch, "my-app");
  // Each side edits the function as it has it.
  const ourViewer = migrationsOf(cwd)
    .map((file) => VIEWER_DEFINITION.exec(read(cwd, `supabase/migrations/${file}`))?.[0])
    .findLast(Boolean)
    .replace("'1 minute'", "'5 minutes'");
  const theirViewer = read(upstream, VIEWER).replace("'isAdmin'", "'theirs', 1, 'isAdmin'");
  const policy = (rule) =>
    `alter policy "People edit their own profile" on public.users using (id = (select private.session_user_id()) and ${rule});`;
  addMigration(cwd, "29990101000000_ours.sql", `${ourViewer}\n${policy("name <> 'ours'")}`);
  addMigration(
    cwd,
    "29990101000001_health.sql",
    "drop function public.health;\ncreate function public.health() returns text language sql set search_path = '' return 'ours';\ngrant execute on function public.health to anon;",
  );
  // Before theirs is dated, so only production would lose it. The rest are after, so only the tests would keep them.
  addMigration(cwd, "20280101000000_ours.sql", "revoke update (name) on public.users from authenticated;");
  change(cwd, "package.json", '"version": "0.1.0"', '"version": "2.0.0"');
  await sh(cwd, COMMIT);
  const released = join(scratch, "released");
  mkdirSync(released);
  await sh(cwd, `cp supabase/migrations/* "${released}"`);

  addMigration(
    upstream,
    "20290101000000_theirs.sql",
    `${theirViewer}\n${policy("name <> 'theirs'")}
     grant update (name) on public.users to authenticated;
     create or replace function public.health() returns boolean language sql stable set search_path = '' return not false;`,
  );
  change(upstream, "package.json", '"version": "0.1.0"', '"version": "0.2.0"');
  await sh(upstream, COMMIT);

  await withScratchDatabase(async ({ databaseUrl: production }) => {
    await migrate(production, released);
    const deploy = (url) => migrate(url, join(cwd, "supabase/migrations"));

    // With package.json in conflict nothing can be run, so nothing is compared yet, and nothing can be deployed.
    expect(await refused(cwd, `npm run -s upgrade -- "${upstream}"`)).toMatch(
      /Conflicts.*\n +package\.json[^]*--continue/,
    );
    await expect(deploy(production)).rejects.toThrow(/Nothing was applied.*--continue/);
    change(cwd, "package.json", /^<{7}.*\n(.*\n)={7}\n.*\n>{7}.*\n/m, "$1");

    // Their health() cannot replace one with another result.
    expect(await refused(cwd, `git add package.json && ${CONTINUE}`)).toMatch(
      /fail on your schema[^]*cannot change return type/,
    );
    const before = newest(cwd, "_before_upgrade.sql");
    markFinished(cwd, before);

    const output = await refused(cwd, CONTINUE);
    expect(output).toMatch(/function public\.current_viewer\.\n\n +Yours:[^]*5 minutes[^]*Palisade's:[^]*'theirs', 1/);
    expect(output).toMatch(/policy "People edit their own profile"[^]*'ours'[^]*Palisade's:[^]*'theirs'/);
    expect(output).toMatch(/grant update \(name\) on public\.users[^]*later timestamps[^]*_after_upgrade\.sql/);
    await expect(deploy(production)).rejects.toThrow(/Nothing was applied.*_after_upgrade\.sql/);

    const after = newest(cwd, "_after_upgrade.sql");
    markFinished(cwd, after);
    expect(await refused(cwd, CONTINUE)).toContain("conflict markers");
    // Ours, where both changed the same line.
    change(cwd, after, /^<{7}.*\n([^]*?)^\|{7}[^]*?^>{7}.*\n/gm, "$1");
    await sh(cwd, `${CONTINUE} && git diff --exit-code && ${COMMIT}`);
    expect(read(cwd, VIEWER)).toMatch(/5 minutes[^]*'theirs', 1/);

    await deploy(production);
    const live = await withClient(production, readObjects);
    await withScratchDatabase(async ({ databaseUrl: fresh }) => {
      await deploy(fresh);
      expect(await withClient(fresh, readObjects)).toEqual(live);
    });
    const labelled = (start) =>
      live
        .filter(({ label }) => label.startsWith(start))
        .map(({ sql }) => sql)
        .join();
    expect(labelled('policy "People edit')).toContain("'ours'");
    expect(labelled("function public.health")).toContain("'ours'");
    expect(labelled("grant update (name) on public.users")).toBe("");
  });

  // The next upgrade follows the migrations that were given later timestamps, and has no conflict to bring up again.
  addMigration(upstream, "20290201000000_more.sql", "alter table public.users add nickname text;");
  await sh(upstream, COMMIT);
  expect(await sh(cwd, `npm run -s upgrade -- "${upstream}"`)).not.toContain("both changed");
  expect(existsSync(join(cwd, "supabase/migrations/20290101000000_theirs.sql"))).toBe(false);
  expect(existsSync(join(cwd, "supabase/schema/other"))).toBe(false);
});
