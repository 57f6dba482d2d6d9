import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { command } from "../cli";
import { withClient } from "../db/connect";
import { migrate } from "../db/migrate";
import { withScratchDatabase } from "../db/scratch";
import { writeTypes } from "../db/types";
import { isDryRun } from "../project/dry-run.mjs";
import { planFields, planResource } from "./plan";
import { parseResource } from "./resource";
import { TYPES } from "./types";

const HELP = `Usage: npm run generate -- resource NAME FIELD... [--owner user] [--dry-run]
       npm run generate -- field NAME FIELD... [--dry-run]

A field is name:type[=argument][:optional][:unique], with one of these types:

${Object.entries(TYPES)
  .map(([name, { about }]) => `  ${name.padEnd(12)}${about}`)
  .join("\n")}

  :optional   may be left blank
  :unique     no two rows of one workspace, or of one user, have the same

For example:

  npm run generate -- resource client name:string:unique email:email
  npm run generate -- resource project client:references name:string status:enum=planned,active,done budget:money
  npm run generate -- field project due:date:optional`;

function readArguments() {
  const options = {
    owner: { type: "string" },
    "dry-run": { type: "boolean" },
    help: { type: "boolean", short: "h" },
  } as const;
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (cause) {
    throw new Error(`${(cause as Error).message.split(". ")[0]}. See \`npm run generate -- --help\`.`, { cause });
  }
}

await command(async () => {
  const { values, positionals } = readArguments();
  const [kind, name, ...fields] = positionals;
  if (values.help) return console.log(HELP);
  if (kind && kind !== "resource" && kind !== "field")
    throw new Error(`"${kind}" is neither resource nor field.\n\n${HELP}`);
  if (!name) throw new Error(HELP);
  if (kind === "field" && values.owner) throw new Error("--owner is for a new resource.");
  const isDry = isDryRun(values);
  const resource = parseResource(name, fields, values.owner ?? "workspace");

  await withScratchDatabase(async ({ databaseUrl }) => {
    await migrate(databaseUrl);
    const { files, notes } = await withClient(databaseUrl, async (sql) => {
      const plan = await (kind === "field" ? planFields(sql, name, fields) : planResource(sql, resource));
      const [path, text] = [...plan.files.texts].find(([path]) => path.endsWith(".sql"))!;
      await sql.query(text).catch((cause: Error) => {
        throw new Error(`Nothing was written, because ${path} would fail: ${cause.message}`, { cause });
      });
      return plan;
    });
    await files.format();
    for (const path of files.texts.keys()) console.log(`${existsSync(path) ? "update" : "create"}  ${path}`);
    if (!isDry) {
      files.write();
      await writeTypes(databaseUrl);
    }
    for (const note of notes) console.log(`\n${note}`);
  });
  console.log(
    isDry
      ? "\nThis was a dry run. Nothing was written."
      : "\nRead the migration. `npm run dev` applies it by itself, and `npm run db:migrate` applies it anywhere else.",
  );
});
