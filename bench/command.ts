import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { command } from "@/scripts/cli";
import { buildIfStale } from "@/scripts/production-build";
import { exportRates } from "./exports";
import { generated } from "./generated";
import { imports } from "./imports";
import { languages } from "./languages";
import { layers } from "./layers";
import { memory } from "./memory";
import { neighbours } from "./neighbours";
import { scale } from "./scale";
import { signIns } from "./sign-ins";
import { startSite } from "./site";
import { html, scripts } from "./sizes";
import { against, saves, throughput } from "./throughput";

// The last two add posts.
const MEASURES = {
  scripts,
  html,
  throughput,
  layers,
  languages,
  neighbours,
  exports: exportRates,
  scale,
  generated,
  imports,
  "sign-ins": signIns,
  saves,
  memory,
};

await command(async () => {
  const { values, positionals } = parseArgs({ options: { against: { type: "string" } }, allowPositionals: true });
  if (positionals.some((name) => !Object.hasOwn(MEASURES, name)))
    throw new Error(`Usage: npm run bench -- [--against COMMIT] [${Object.keys(MEASURES).join("] [")}]`);
  const chosen = positionals.length || values.against ? positionals : Object.keys(MEASURES);
  buildIfStale();
  console.log(
    `\n${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}\n`,
  );
  if (!process.version.startsWith("v24.")) console.log("The image ships Node 24, and the targets are for that.\n");
  const site = await startSite();
  try {
    if (values.against) await against(site, values.against);
    for (const [name, measure] of Object.entries(MEASURES)) if (chosen.includes(name)) await measure(site);
  } finally {
    await site.stop();
  }
});
