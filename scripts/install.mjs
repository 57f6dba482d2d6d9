// Installs dependencies when they are missing or the lock file has changed. It runs first, so it uses none.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {});

const installed = packagesIn("node_modules/.package-lock.json");
const isStale = Object.entries(packagesIn("package-lock.json")).some(
  ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
);

if (isStale) {
  console.log("Installing dependencies…");
  process.exit(spawnSync("npm ci --include=dev --loglevel=error", { stdio: "inherit", shell: true }).status ?? 1);
}
