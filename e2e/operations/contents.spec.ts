// What goes to production. Docker is not run here: the worker gets the files that the Dockerfile copies for it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { STANDALONE_DIR } from "@/scripts/stack/app";
import { expect, test } from "../support/fixtures";

const packages = Object.entries(JSON.parse(readFileSync("package-lock.json", "utf8")).packages).filter(
  ([path]) => path.lastIndexOf("node_modules/") === 0 && existsSync(path),
);

test("the build holds no test, document, script or development package", () => {
  const own = readdirSync(STANDALONE_DIR, { recursive: true }).filter((file) => !/^(node_modules|\.next)\b/.test(file));
  expect(own).toContain("server.js");
  expect(own.filter((file) => /^(e2e|tests|docs|bench|scripts|supabase)\b|\.(test|spec)\./.test(file))).toEqual([]);
  expect(
    packages.filter(([path, { dev }]) => dev && existsSync(join(STANDALONE_DIR, path))).map(([path]) => path),
  ).toEqual([]);
});

test("the worker runs from the files of its image, with no development package", async () => {
  test.skip(!existsSync("Dockerfile"), "This project has no image.");
  const cwd = mkdtempSync(join(tmpdir(), "worker-"));
  const copied = /--parents (.*) \/out/.exec(readFileSync("Dockerfile", "utf8"))[1].split(" ");
  for (const path of copied.filter((path) => path !== "node_modules"))
    cpSync(path, join(cwd, path), { recursive: true });
  for (const [path] of packages.filter(([, { dev }]) => !dev)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    symlinkSync(resolve(path), join(cwd, path));
  }
  const worker = spawn(process.execPath, ["--import", "tsx", "scripts/commands/worker.ts"], {
    cwd,
    env: { ...process.env, LOG_LEVEL: "info" },
  });
  const exited = once(worker, "exit");
  let output = "";
  for (const stream of [worker.stdout, worker.stderr]) stream.on("data", (text) => (output += text));
  try {
    await expect.poll(() => output, { timeout: 40_000 }).toContain("the worker is running");
  } finally {
    worker.kill();
    await exited;
    rmSync(cwd, { recursive: true });
  }
});
