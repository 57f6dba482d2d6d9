import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { finish } from "./finish.mjs";
import { git, main, requireCleanTree } from "./tree.mjs";

await main(async () => {
  const [source, ...extra] = process.argv.slice(2);
  // npm keeps a flag that comes before the `--` for itself, and only tells us in the environment.
  if (source ? source === "--continue" && !extra.length : process.env.npm_config_continue) return finish();
  if (!source || source.startsWith("-") || extra.length || process.env.npm_config_dry_run)
    throw new Error(
      "Usage: npm run upgrade -- SOURCE\n       npm run upgrade -- --continue\nSOURCE is the git URL or the path of Palisade.",
    );
  requireCleanTree();
  const scratch = mkdtempSync(join(tmpdir(), "upgrade-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  const clone = join(scratch, "upstream");
  console.log(`Fetching ${source}…`);
  git(["clone", "-q", "--", source, clone]);
  // The merge is done by the new version's code, which knows what has moved since this one.
  const { upgrade } = await import(pathToFileURL(join(clone, "scripts/project/upgrade.mjs")).href).catch(() => {
    throw new Error(`${source} is not Palisade, or is older than this project.`);
  });
  await upgrade(clone, scratch);
});
