import { parseArgs } from "node:util";
import { isDryRun } from "./dry-run.mjs";
import { featuresIn } from "./manifest.mjs";
import { removeFeatures } from "./remove.mjs";
import { main, readTree, requireCleanTree } from "./tree.mjs";

await main(() => {
  const { values, positionals } = parseArgs({
    options: { "dry-run": { type: "boolean" }, "drop-data": { type: "boolean" }, help: { type: "boolean" } },
    allowPositionals: true,
  });
  const names = [...new Set(positionals.flatMap((given) => given.split(",")).filter(Boolean))];
  if (!names.length || values.help) {
    console.log(
      `Usage: npm run remove -- FEATURE... [--dry-run] [--drop-data]\nFeatures: ${featuresIn(readTree()).join(", ") || "none"}`,
    );
    process.exit(values.help ? 0 : 1);
  }
  const dryRun = isDryRun(values);
  if (!dryRun) requireCleanTree();
  const isDone = removeFeatures(names, { dryRun, dropData: values["drop-data"] });
  if (dryRun) console.log("\nThis was a dry run. Nothing was written.");
  else if (isDone)
    console.log("\nThe change is staged. Commit it and run `npm run db:migrate`, or undo it with `git reset --hard`.");
  else process.exit(1);
});
