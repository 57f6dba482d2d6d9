import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import type { Client } from "pg";
import { command } from "../cli";
import { withClient } from "../db/connect";
import { migrate } from "../db/migrate";
import { withScratchDatabase } from "../db/scratch";
import { writeTypes } from "../db/types";
import { isDryRun } from "../project/dry-run.mjs";
import { planDrop, planRename } from "./change";
import { planFields, planResource } from "./plan";
import { parseResource } from "./resource";
import { planRole } from "./role";
import { planForm } from "./sharing/form"; // feature:sharing
import { planLink } from "./sharing/link"; // feature:sharing
import { TYPES } from "./types";

const USAGES = [
  `resource NAME FIELD... [--own FIELD] [--parent RESOURCE] [--least-role ROLE]\n${" ".repeat(49)}[--comments] [--plural WORD] [--owner user]`,
  "field NAME FIELD...",
  "rename-field NAME OLD NEW",
  "drop-field NAME FIELD",
  "role NAME [--from ROLE] PERMISSION...",
  "form NAME FIELD...    (a public page that adds a row with these fields)", // feature:sharing
  "link NAME FIELD...    (links that show these fields of one row)", // feature:sharing
];

const HELP = `Usage: ${USAGES.map((usage) => `npm run generate -- ${usage}`).join("\n       ")}

With --dry-run, each lists the files and writes none.

  --own         a member field: a row is that member's own, as it is its author's
  --parent      its rows belong to a row of that resource, and follow its rules
  --least-role  the lowest built-in role that reads it
  --comments    each row has a thread of comments
  --plural      its name for many, which may be the same as for one
  --owner user  its rows belong to one person, not to a workspace
  --from        the role starts with what that one has today

A permission is things:VERB or things:VERB:own. The verbs are read, create, update and delete, and write is the last three.

A field is name:type[=argument][:optional][:unique], with one of these types:

${Object.entries(TYPES)
  .map(([name, { about }]) => `  ${name.padEnd(12)}${about}`)
  .join("\n")}

  :optional   may be left blank
  :unique     no two rows of one workspace, or of one user, have the same

For example:

  npm run generate -- resource client name:string:unique email:email
  npm run generate -- resource project client:references name:string status:enum=planned,active,done budget:money
  npm run generate -- field project due:date:optional
  npm run generate -- role guest clients:read projects:read:own`;

/** The options that each command takes, besides --dry-run. */
const OPTIONS: Record<string, string[]> = {
  resource: ["owner", "own", "parent", "least-role", "comments", "plural"],
  field: [],
  "rename-field": [],
  "drop-field": [],
  role: ["from"],
  form: [], // feature:sharing
  link: [], // feature:sharing
};

function readArguments() {
  const options = {
    owner: { type: "string" },
    own: { type: "string" },
    parent: { type: "string" },
    "least-role": { type: "string" },
    comments: { type: "boolean" },
    plural: { type: "string" },
    from: { type: "string" },
    "dry-run": { type: "boolean" },
    help: { type: "boolean", short: "h" },
  } as const;
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (cause) {
    throw new Error(`${(cause as Error).message.split(/\.(?:\s|$)/)[0]}. See \`npm run generate -- --help\`.`, {
      cause,
    });
  }
}

/** Reads what it can without a database, so that a mistake is told at once. Gives the step that needs one. */
function plannerFor(kind: string, name: string, rest: string[], values: ReturnType<typeof readArguments>["values"]) {
  const odd = Object.keys(values).find((option) => option !== "dry-run" && !OPTIONS[kind]!.includes(option));
  if (odd) throw new Error(`--${odd} is for a new ${odd === "from" ? "role" : "resource"}.`);
  if (kind === "role") return (sql: Client) => planRole(sql, name, rest, values.from);
  if (kind === "form") return (sql: Client) => planForm(sql, name, rest); // feature:sharing
  if (kind === "link") return (sql: Client) => planLink(sql, name, rest); // feature:sharing
  if (kind === "rename-field") {
    if (rest.length !== 2)
      throw new Error("Give the field's old name and its new one: rename-field ticket due deadline");
    return (sql: Client) => planRename(sql, name, rest[0]!, rest[1]!);
  }
  if (kind === "drop-field") {
    if (rest.length !== 1) throw new Error("Give the name of one field: drop-field ticket due");
    return (sql: Client) => planDrop(sql, name, rest[0]!);
  }
  const { owner = "workspace", own, parent, "least-role": leastRole, comments, plural } = values;
  const resource = parseResource(name, rest, owner, { own, parent, leastRole, comments, plural });
  return (sql: Client) => (kind === "field" ? planFields(sql, name, rest) : planResource(sql, resource));
}

await command(async () => {
  const { values, positionals } = readArguments();
  const [kind, name, ...rest] = positionals;
  if (values.help) return console.log(HELP);
  if (kind && !Object.hasOwn(OPTIONS, kind))
    throw new Error(`"${kind}" is not one of ${Object.keys(OPTIONS).join(", ")}.\n\n${HELP}`);
  if (!kind || !name) throw new Error(HELP);
  const [isDry, planner] = [isDryRun(values), plannerFor(kind, name, rest, values)];

  await withScratchDatabase(async ({ databaseUrl }) => {
    await migrate(databaseUrl);
    const { files, notes } = await withClient(databaseUrl, async (sql) => {
      const plan = await planner(sql);
      const [path, text] = [...plan.files.texts].find(([path]) => path.endsWith(".sql"))!;
      await sql.query(text).catch((cause: Error & { detail?: string }) => {
        throw new Error(
          `Nothing was written, because ${path} would fail: ${cause.message}\n${cause.detail ?? ""}`.trim(),
          { cause },
        );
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
