import { rmSync, writeFileSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { parseArgs } from "node:util";
import type { Client } from "pg";
import { command } from "../cli";
import { catalogFindings } from "../db/catalog";
import { withClient } from "../db/connect";
import { migrate } from "../db/migrate";
import { withScratchDatabase } from "../db/scratch";
import { writeTypes } from "../db/types";
import { isDryRun } from "../project/dry-run.mjs";
import { format, newMigrationPath } from "../project/tree.mjs";
import { applyEdit } from "./edits";
import { type Edit, editsIn, SCHEMA_DIR, staleFiles } from "./folder";
import { listing, requireOwner } from "./owners";
import { schemaFiles } from "./render";

const USAGE = "Usage: npm run db:function -- [NAME] [--dry-run]\nNAME, in lower_case, ends the migration's name.";

const folderOf = ({ path }: Edit) => relative(SCHEMA_DIR, dirname(dirname(path)));

/** Tries each edit in the scratch database. One that fails may only need a function that a later one adds, so it waits. */
async function inWorkingOrder(sql: Client, edits: Edit[]) {
  const done = [];
  for (let waiting = edits; waiting.length;) {
    const failed = new Map<Edit, unknown>();
    for (const edit of waiting)
      try {
        done.push({ edit, ...(await applyEdit(sql, edit)) });
      } catch (error) {
        failed.set(edit, error);
      }
    if (failed.size === waiting.length)
      throw new Error([...failed.values()].map((error) => (error as Error).message).join("\n"));
    waiting = [...failed.keys()];
  }
  return done;
}

/** A migration has one owner, so that a project without one feature can skip that feature's alone. */
function byOwner(changes: Awaited<ReturnType<typeof inWorkingOrder>>) {
  const migrations: { folder: string; subject: string; texts: string[] }[] = [];
  for (const { edit, text } of changes) {
    if (migrations.at(-1)?.folder === folderOf(edit)) migrations.at(-1)!.texts.push(text);
    else migrations.push({ folder: folderOf(edit), subject: edit.subject, texts: [text] });
  }
  return migrations;
}

await command(async () => {
  const options = { "dry-run": { type: "boolean" }, help: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [name, ...extra] = positionals;
  if (values.help) return console.log(USAGE);
  if (extra.length || (name !== undefined && !/^[a-z][a-z0-9_]{0,59}$/.test(name))) throw new Error(USAGE);

  await withScratchDatabase(async ({ databaseUrl }) => {
    await migrate(databaseUrl);
    const files = await withClient(databaseUrl, schemaFiles);
    const edits = editsIn(files);
    const others = staleFiles(files).filter((path) => !edits.some((edit) => edit.path === path));
    if (others.length)
      throw new Error(
        `Nothing was written, because these differ from the migrations and are not edited functions:\n  ${others.join("\n  ")}\n` +
          "Put any other change in a migration of your own. Then `npm run db:types` writes them again, and keeps your functions' edits.",
      );
    if (!edits.length) throw new Error(`No function's file in ${SCHEMA_DIR} has been edited.`);
    for (const edit of edits) requireOwner(folderOf(edit));

    const changes = await withClient(databaseUrl, (sql) => inWorkingOrder(sql, edits));
    for (const label of changes.flatMap(({ dropped }) => dropped))
      console.warn(`This drops ${label}, whose arguments or result changed. Running code that calls it may fail.`);
    const findings = await withClient(databaseUrl, catalogFindings);
    if (findings.length)
      console.warn(`This is not safe yet, and \`npm test\` fails until it is:\n  - ${findings.join("\n  - ")}`);
    if (isDryRun(values))
      return console.log(`${changes.map(({ text }) => text).join("\n")}\nThis was a dry run. Nothing was written.`);

    for (const { folder, subject, texts } of byOwner(changes)) {
      const path = newMigrationPath(name ?? subject.replace(/^.*\.|\W/g, ""));
      writeFileSync(path, texts.join("\n"));
      console.log(`create  ${path}`);
      const [list, text] = listing(folder, basename(path)) ?? [];
      if (!list || !text) continue;
      writeFileSync(list, text);
      format([list]);
      console.log(`update  ${list}`);
    }
    // Their text is in the migrations now, and comes back from there.
    for (const { path } of edits) rmSync(path);
    await writeTypes(databaseUrl);
    console.log("\nRead the migration. `npm run dev` applies it by itself, and `npm run db:migrate` anywhere else.");
  });
});
