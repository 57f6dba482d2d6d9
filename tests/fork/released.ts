import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { switchTo } from "@/e2e/support/stack";
import { bareEnv, run, shareModules } from "@/tests/support/commands";

/** The commits that fixed versions 1 and 2 of every stored format. */
export const [FIRST_RELEASE, SECOND_RELEASE] = ["ae67493", "1d412c1"];

/** Brings shared modules in line with a project's lock file, in a fraction of the time that `npm ci` takes. */
export const INSTALL = "npm install --prefer-offline --no-audit";

/** Runs a shell line as on a new machine, and fails with its output unless it succeeds. */
export async function sh(cwd, line, env = {}) {
  const { code, output } = await run("bash", ["-c", line], { cwd, env: { ...bareEnv, ...env } });
  expect(code, `${line}\n${output.slice(-6000)}`).toBe(0);
  return output;
}

/** A clone of this repository at a released commit, with its dependencies. */
export async function checkOut(release, scratch) {
  const dir = join(scratch, release);
  await sh(".", `git clone -q --no-checkout . "${dir}" && git -C "${dir}" checkout -q ${release}`);
  await shareModules(dir);
  await sh(dir, `${INSTALL} && git diff --exit-code package-lock.json`);
  return dir;
}

/** A project that a release's own creator made, with that release's dependencies. */
export async function projectFrom(release, scratch, name) {
  const released = await checkOut(release, scratch);
  await sh(scratch, `node "${released}/scripts/create/create.mjs" ${name} && mv "${released}/node_modules" ${name}/`);
  return join(scratch, name);
}

/** Starts a checkout's own local stack on its production build, and points the fixtures at it. */
export async function preview(cwd, env) {
  const child = spawn(process.execPath, ["--import", "tsx", "scripts/dev.ts", "--production"], {
    cwd,
    env: { ...process.env, ...bareEnv, ...env },
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  const ended = once(child, "close");
  await expect.poll(() => child.exitCode !== null || output.includes("is ready"), { timeout: 900_000 }).toBe(true);
  expect(output).toContain("is ready");
  const settings = JSON.parse(readFileSync(join(env.LOCAL_DIR, "env.json")));
  const stop = async () => (child.kill("SIGINT"), ended);
  const leave = switchTo({ dir: env.LOCAL_DIR, env: { ...env, ...settings, TEST_BUILD_DIR: cwd }, stop });
  return Object.assign(leave, { output: () => output });
}
