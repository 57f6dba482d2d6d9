import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { format, resolveConfig } from "prettier";
import { command } from "../cli";
import { planFiles } from "./plan";
import { parseResource, TYPES } from "./resource";

const USAGE = `Usage: npm run generate -- resource NAME FIELD:TYPE... [--owner user] [--dry-run]\nTypes: ${Object.keys(TYPES).join(", ")}`;

await command(async () => {
  const options = { owner: { type: "string", default: "workspace" }, "dry-run": { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [kind, name, ...fields] = positionals;
  if (kind !== "resource" || !name) throw new Error(USAGE);

  const files = planFiles(parseResource(name, fields, values.owner));
  for (const file of files) {
    if (!file.path.endsWith(".sql"))
      file.text = await format(file.text, { ...(await resolveConfig(file.path)), filepath: file.path });
    console.log(`${file.isNew ? "create" : "update"}  ${file.path}`);
  }
  if (values["dry-run"]) return console.log("\nThis was a dry run. Nothing was written.");

  for (const { path, text, isNew } of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: isNew ? "wx" : "w" });
  }
  if (spawnSync("npm run -s db:types", { shell: true, stdio: "inherit" }).status)
    throw new Error("Fix the migration, then run `npm run db:types`.");
  console.log("\nRead the migration, then apply it with `npm run db:migrate`.");
});
