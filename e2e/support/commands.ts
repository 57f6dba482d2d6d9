import { spawn } from "node:child_process";
import { once } from "node:events";

export async function run(program, args, { env = {}, cwd = undefined } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  const [code] = await once(child, "close");
  return { code, output };
}

export const npmRun = (script, args = [], env = {}, cwd?) =>
  run("npm", ["run", "-s", script, "--", ...args], { env, cwd });
