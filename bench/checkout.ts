// Another build of the app, for comparing with this one: an earlier commit, or this one with generated resources.
import { execFileSync, execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "@/scripts/stack";

/** A clone at the commit, with its dependencies, in which `lines` have been run. It goes when `use` ends. */
export async function withCheckout(commit: string, lines: string[], use: (dir: string) => Promise<void>) {
  const dir = mkdtempSync(join(tmpdir(), "bench-"));
  const env = { ...process.env, COMMIT: commit, FROM: process.cwd() };
  const clone = [
    'git clone -q --no-checkout "$FROM" .',
    'git checkout -q "$(git -C "$FROM" rev-parse --verify --end-of-options "$COMMIT^{commit}")"',
    "npm ci --include=dev --prefer-offline --loglevel=error",
  ];
  try {
    for (const line of [...clone, ...lines]) execSync(line, { cwd: dir, env, stdio: ["ignore", "ignore", "pipe"] });
    await use(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Runs a checkout's own `npm run preview`, so it has its own migrations and its own database. */
export async function startCheckout(cwd: string) {
  const [dir, port] = [mkdtempSync(join(tmpdir(), "stack-")), await freePort()];
  const child = spawn(process.execPath, ["--import", "tsx", "scripts/dev.ts", "--production"], {
    cwd,
    env: { ...process.env, LOCAL_DIR: dir, PORT: `${port}`, TRUSTED_PROXY_HOPS: "1", LIMIT_PAGES: "false" },
  });
  const ended = once(child, "close");
  let output = "";
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (data) => (output += data).includes("is ready") && resolve(null));
    void ended.then(() => reject(new Error(`The other build did not start:\n${output.slice(-2000)}`)));
  });
  const env = JSON.parse(readFileSync(join(dir, "env.json"), "utf8")) as Record<string, string>;
  async function stop() {
    child.kill("SIGINT");
    await ended;
    rmSync(dir, { recursive: true, force: true });
  }
  return { env, databaseUrl: env.DATABASE_URL!, ports: { app: port }, pid: child.pid!, stop };
}

/** Under a checkout's command, the process that serves the app and runs its jobs. */
export function appUnder(parentId: number) {
  const lines = execFileSync("ps", ["-A", "-o", "ppid=,pid=,rss=,comm="], { encoding: "utf8" }).split("\n");
  const [, pid, kilobytes] = lines
    .map((line) => line.trim().split(/\s+/))
    .find(([parent, , , name]) => Number(parent) === parentId && name?.startsWith("next"))!;
  return { pid: Number(pid), megabytes: Number(kilobytes) / 1024 };
}
