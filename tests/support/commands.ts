import { spawn } from "node:child_process";
import { once } from "node:events";
import { variables } from "@/lib/env-schema";

export async function run(program, args, { env = {}, cwd = undefined } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  const [code] = await once(child, "close");
  return { code, output };
}

export const npmRun = (script, args = [], env = {}, cwd?) =>
  run("npm", ["run", "-s", script, "--", ...args], { env, cwd });

/** Unsets what the test run has set, for a command that must start as on a new machine. */
export const bareEnv = Object.fromEntries(
  [
    ...Object.keys(variables),
    "NODE_ENV",
    "FORCE_COLOR", // Playwright sets it. Beside a developer's NO_COLOR, every Node process would print a warning.
    ...Object.keys(process.env).filter((name) => /^(TEST|VITEST|PW|npm)_?/.test(name)),
  ].map((name) => [name, undefined]),
);

const SHARE = `cp -al node_modules "$0/" || { rm -rf "$0/node_modules"; cp -a node_modules "$0/"; }
  rm "$0/node_modules/.package-lock.json" && cp node_modules/.package-lock.json "$0/node_modules/"`;

/** Gives a scratch project our dependencies without installing them: by hard links, but for the file that npm rewrites. */
export const shareModules = (dir) => run("sh", ["-c", SHARE, dir]);
