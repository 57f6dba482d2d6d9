import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { variables } from "@/lib/env-schema";
import { withClient } from "@/scripts/db/connect";
import { freePort } from "@/scripts/stack";
import { inspect } from "@/scripts/stack/processes";

const bare = Object.fromEntries(Object.entries(process.env).filter(([name]) => !(name in variables)));

function run(script, env) {
  const child = spawn(process.execPath, ["--import", "tsx", ...script], { env: { ...bare, ...env } });
  const result = { child, output: "", ended: once(child, "close") };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (result.output += data));
  return result;
}

test("the stack keeps its data through kill -9, explains a clash, and leaves no process", async () => {
  test.slow();
  const dir = mkdtempSync(join(tmpdir(), "with spaces "));
  const env = { LOCAL_DIR: dir, PORT: `${await freePort()}` };
  const started = [];
  async function start() {
    const stack = run(["scripts/dev.ts", "--production"], env);
    started.push(stack);
    await expect.poll(() => stack.output, { timeout: 60_000 }).toContain("is ready");
    const pids = readdirSync(dir)
      .filter((name) => name.endsWith(".pid"))
      .map((name) => JSON.parse(readFileSync(join(dir, name))).pid);
    const urls = JSON.parse(readFileSync(join(dir, "stack.json")));
    return { ...stack, ...urls, pids, query: (text) => withClient(urls.databaseUrl, (sql) => sql.query(text)) };
  }

  try {
    const first = await start();
    expect(statSync(join(dir, "secrets.json")).mode & 0o777).toBe(0o600);
    const seed = run(["scripts/db/seed-command.ts"], env);
    await seed.ended;
    expect(seed.output).toContain("Sign in as");

    for (const [changes, message] of [
      [{}, "already running"],
      [{ LOCAL_DIR: join(dir, "second") }, "is already in use"],
    ]) {
      const second = run(["scripts/dev.ts"], { ...env, ...changes });
      expect((await second.ended)[0]).toBe(1);
      expect(second.output).toContain(message);
      expect(second.output).not.toContain("    at ");
    }

    first.child.kill("SIGKILL");
    await once(first.child, "exit");
    const again = await start();
    expect((await again.query("select from users")).rowCount).toBe(1);
    again.child.kill("SIGINT");
    await again.ended;
    expect([...first.pids, ...again.pids].map(inspect)).toEqual(Array(6).fill(undefined));

    // A copy of a stopped stack's folder is a backup.
    spawnSync("sh", ["-c", 'cp -a "$0" "$0.copy" && rm -r "$0" && mv "$0.copy" "$0"', dir]);
    const restored = run(["scripts/commands/audit-verify.ts"], env);
    await restored.ended;
    expect(restored.output).toMatch(/[1-9]\d* entries in \d+ chains are intact/);
  } finally {
    for (const { child, ended } of started) if (child.kill("SIGINT")) await ended;
    rmSync(dir, { recursive: true, force: true });
  }
});

test("a build made without secrets, started without one, exits and names it", async () => {
  const env = { ...process.env, AUTH_SECRET: "", PORT: `${await freePort()}`, HOSTNAME: "127.0.0.1" };
  const { status, stderr } = spawnSync(process.execPath, ["--import", "tsx", "scripts/start.ts"], {
    env,
    encoding: "utf8",
    timeout: 30_000,
  });
  expect(status).toBe(1);
  expect(stderr).toContain("AUTH_SECRET is not set");
});
