import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { NEXT_BIN, STANDALONE_DIR } from "./stack/app";

const SOURCES = [
  "app",
  "components",
  "lib",
  "locales",
  "public",
  "scripts/bundling/brand-styles.ts",
  "middleware.ts",
  "instrumentation.ts",
  "instrumentation-client.ts",
  "next.config.ts",
  "package-lock.json",
];
const STAMP = join(STANDALONE_DIR, "sources.sha256");

function hashOfSources() {
  const hash = createHash("sha256");
  for (const source of SOURCES.filter((path) => existsSync(path))) {
    const below = statSync(source).isDirectory() ? readdirSync(source, { recursive: true, encoding: "utf8" }) : [""];
    for (const file of below.sort().map((name) => join(source, name))) {
      if (statSync(file).isFile() && !file.endsWith(".test.ts")) hash.update(file).update(readFileSync(file));
    }
  }
  return hash.digest("hex");
}

/** Makes `.next/standalone`, a folder that holds all that the app needs to run. */
export function build() {
  const sources = hashOfSources();
  const env = { ...process.env, NODE_ENV: "production" as const, NEXT_TELEMETRY_DISABLED: "1" };
  if (spawnSync(process.execPath, [NEXT_BIN, "build"], { stdio: "inherit", env }).status !== 0) {
    throw new Error("The build failed.");
  }
  cpSync(".next/static", join(STANDALONE_DIR, ".next/static"), { recursive: true });
  if (existsSync("public")) cpSync("public", join(STANDALONE_DIR, "public"), { recursive: true });
  writeFileSync(STAMP, sources);
}

export function buildIfStale() {
  if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== hashOfSources()) build();
}
