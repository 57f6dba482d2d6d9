import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bareEnv, run, shareModules } from "@/tests/support/commands";
import { freePort } from "../stack";

test(
  "the packed creator makes a renamed, committed project in which `npm run dev` runs",
  { timeout: 180_000 },
  async ({ onTestFinished }) => {
    const dir = mkdtempSync(join(tmpdir(), "create "));
    onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
    await run("npm", ["pack", "--pack-destination", dir]);
    await run("sh", ["-c", "tar xzf *.tgz"], { cwd: dir });
    const create = (name) => run(join(dir, "package/scripts/create/create.mjs"), [name], { cwd: dir });
    expect(await create("my-app")).toMatchObject({ code: 0 });
    expect([(await create("my-app")).code, (await create("My App")).code]).toEqual([1, 1]);

    const cwd = join(dir, "my-app");
    for (const file of [".gitignore", ".npmrc", ".env.example", ".ci/run", "package-lock.json"])
      expect(existsSync(join(cwd, file)), file).toBe(true);
    const commit = (await run("git", ["rev-parse", "HEAD"])).output.trim();
    expect(JSON.parse(readFileSync(join(cwd, "package.json")))).toMatchObject({ name: "my-app", palisade: { commit } });
    expect((await run("sh", ["-c", "git status --short && git rev-list --count HEAD"], { cwd })).output).toBe("1\n");

    await shareModules(cwd);
    const port = await freePort();
    const dev = spawn("npm", ["run", "dev"], {
      cwd,
      env: { ...process.env, ...bareEnv, PORT: `${port}` },
      detached: true,
    });
    let output = "";
    dev.stdout.on("data", (data) => (output += data));
    try {
      await expect.poll(() => output, { timeout: 120_000 }).toContain("My App is ready");
      expect(await (await fetch(`http://127.0.0.1:${port}/sign-up`)).text()).toContain("Sign up · My App");
    } finally {
      process.kill(-dev.pid, "SIGINT");
      await once(dev, "close");
    }
  },
);
