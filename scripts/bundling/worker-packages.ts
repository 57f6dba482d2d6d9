import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

/** The packages and files that worker threads load, as globs. Next copies a worker's file into the build, but not its imports. */
export async function workerPackages() {
  const { nodeFileTrace } = createRequire(resolve("package.json"))("next/dist/compiled/@vercel/nft");
  const workers = readdirSync("lib", { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".worker.mjs"),
  );
  const { fileList }: { fileList: Set<string> } = await nodeFileTrace(workers.map((file) => join("lib", file)));
  const globs = [...fileList].map((file) =>
    file.replaceAll("\\", "/").replace(/^(node_modules\/(@[^/]+\/)?[^/]+).*/, "$1/**"),
  );
  return [...new Set(globs)];
}
