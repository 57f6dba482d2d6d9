import { cpus, totalmem } from "node:os";
import { command } from "@/scripts/cli";
import { buildIfStale } from "@/scripts/production-build";
import { memory, scale, scripts, signIns, throughput } from "./measures";
import { startSite } from "./site";

// Memory comes last, because it adds posts.
const MEASURES = { scripts, throughput, scale, "sign-ins": signIns, memory };

await command(async () => {
  const chosen = process.argv.slice(2);
  if (chosen.some((name) => !(name in MEASURES)))
    throw new Error(`Usage: npm run bench -- [${Object.keys(MEASURES).join("] [")}]`);
  buildIfStale();
  console.log(
    `\n${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}\n`,
  );
  const site = await startSite(25, 1000, 1000);
  try {
    for (const [name, measure] of Object.entries(MEASURES))
      if (!chosen.length || chosen.includes(name)) await measure(site);
  } finally {
    await site.stop();
  }
});
