import { linkSync, mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { runningPid, stopLeftovers, writePid } from "./processes";

export const localDir = () => resolve(process.env.LOCAL_DIR || ".local");

export const stackPid = (dir: string) => runningPid(join(dir, "stack.lock"));

/** Takes sole use of a stack's folder and clears what a killed stack left in it. Returns the way to give it up. */
export async function claimFolder(dir: string) {
  mkdirSync(dir, { recursive: true, mode: 0o700 });
  const lock = join(dir, "stack.lock");
  const claim = `${lock}.${process.pid}`;
  if (!stackPid(dir)) rmSync(lock, { force: true });
  try {
    // Linking fails if the lock exists, and never shows another process a half-written one.
    writePid(claim, process.pid);
    linkSync(claim, lock);
  } catch (error) {
    if (!stackPid(dir)) throw error;
    throw new Error(
      `The local stack is already running from ${dir} (process ${stackPid(dir)}). ` +
        "Stop it first, or set LOCAL_DIR and PORT to run a second one.",
      { cause: error },
    );
  } finally {
    rmSync(claim, { force: true });
  }

  const forget = () => ["stack.json", "env.json"].forEach((name) => rmSync(join(dir, name), { force: true }));
  forget();
  await stopLeftovers(dir);
  return () => {
    forget();
    rmSync(lock, { force: true });
  };
}
