import { type ChildProcess, spawn, type SpawnOptions, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Where there is no /proc. The locale and the zone are fixed, or the start time would read differently in another terminal. */
export function inspectWithPs(pid: number) {
  const env = { ...process.env, LC_ALL: "C", TZ: "UTC" };
  const fields = ["ppid=", "stat=", "lstart=", "comm="].flatMap((field) => ["-o", field]);
  const [parent, state = "Z", ...rest] = (
    spawnSync("ps", [...fields, "-p", `${pid}`], { env }).stdout?.toString() ?? ""
  )
    .trim()
    .split(/\s+/);
  if (state.startsWith("Z")) return undefined;
  return { name: basename(rest.slice(5).join(" ")), parent: Number(parent), started: rest.slice(0, 5).join(" ") };
}

/** What is known of a process, or nothing once it has ended. The start time tells it from a reused pid. */
export function inspect(pid: number): { name: string; parent: number; started: string } | undefined {
  if (process.platform !== "linux") return inspectWithPs(pid);
  try {
    const [, name, rest] = /\((.*)\) (.*)/s.exec(readFileSync(`/proc/${pid}/stat`, "utf8"))!;
    const fields = rest!.split(" ");
    return fields[0] === "Z" ? undefined : { name: name!, parent: Number(fields[1]), started: fields[19]! };
  } catch {
    return undefined;
  }
}

interface PidRecord {
  pid: number;
  started?: string;
}

export function writePid(file: string, pid: number) {
  writeFileSync(file, JSON.stringify({ pid, started: inspect(pid)?.started }));
}

/** The pid in the file, if that very process still runs. */
export function runningPid(file: string) {
  if (!existsSync(file)) return undefined;
  const { pid, started } = JSON.parse(readFileSync(file, "utf8") || "{}") as PidRecord;
  return started && inspect(pid)?.started === started ? pid : undefined;
}

function signalGroup(pid: number, signal: NodeJS.Signals) {
  try {
    process.kill(-pid, signal);
  } catch {
    // It has ended already.
  }
}

async function stopRecorded(file: string) {
  const pid = runningPid(file);
  if (pid) {
    // SIGINT is Postgres's fast shutdown, and a clean one for the others.
    signalGroup(pid, "SIGINT");
    for (let waitedMs = 0; waitedMs < 15_000 && runningPid(file); waitedMs += 25) await sleep(25);
    signalGroup(pid, "SIGKILL");
  }
  rmSync(file, { force: true });
}

/** Ends whatever a killed stack left running in this folder. */
export async function stopLeftovers(dir: string) {
  const files = readdirSync(dir).filter((name) => name.endsWith(".pid"));
  await Promise.all(files.map((name) => stopRecorded(join(dir, name))));
}

export interface Service {
  child: ChildProcess;
  stop(): Promise<void>;
}

/** Starts a program in its own process group, notes its pid in `dir`, and waits until it answers. */
export async function startService(
  dir: string,
  name: string,
  [program, ...args]: [string, ...string[]],
  options: SpawnOptions,
  isReady: () => Promise<unknown>,
): Promise<Service> {
  const pidFile = join(dir, `${name}.pid`);
  const child = spawn(program, args, { ...options, detached: true });
  await once(child, "spawn");
  writePid(pidFile, child.pid!);
  const stop = () => stopRecorded(pidFile);

  const deadline = Date.now() + 60_000;
  while (!(await isReady().catch(() => false))) {
    if (child.exitCode !== null || child.signalCode || Date.now() > deadline) {
      await stop();
      const log = join(dir, `${name}.log`);
      throw new Error(`${name} did not start.${existsSync(log) ? `\n${readFileSync(log, "utf8").slice(-2000)}` : ""}`);
    }
    await sleep(50);
  }
  return { child, stop };
}
