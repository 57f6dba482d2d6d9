import { type SpawnOptions, spawnSync } from "node:child_process";
import { chmodSync, chownSync, closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";

interface Launch {
  binDir: string;
  /** The data folder, as the Postgres processes must name it. */
  dataPath: string;
  user: Pick<SpawnOptions, "uid" | "gid">;
  /** Descriptors to pass after the standard three. */
  descriptors: number[];
  release(): void;
}

function unprivilegedUser() {
  for (const name of ["postgres", "nobody"]) {
    const [uid, gid] = ["-u", "-g"].map((flag) => Number(spawnSync("id", [flag, name]).stdout.toString()));
    if (uid && gid) return { uid, gid };
  }
  throw new Error("Postgres cannot run as root, and this machine has no `postgres` or `nobody` user.");
}

/** How to run Postgres here. It refuses root, and the user who stands in may be unable to enter root's folders. */
export function planLaunch(binDir: string, dataDir: string): Launch {
  if (process.getuid?.() !== 0) return { binDir, dataPath: dataDir, user: {}, descriptors: [], release() {} };

  if (process.platform !== "linux") throw new Error("Postgres cannot run as root. Run this again without sudo.");
  const user = unprivilegedUser();
  chownSync(dataDir, user.uid, user.gid);

  let copy: string | undefined;
  if (spawnSync("test", ["-x", join(binDir, "postgres")], { ...user, cwd: "/" }).status !== 0) {
    copy = mkdtempSync("/tmp/postgres-bin-");
    chmodSync(copy, 0o755);
    spawnSync("cp", ["-R", dirname(binDir), copy]);
    spawnSync("chmod", ["-R", "a+rX", copy]);
  }

  // An inherited descriptor reaches the data without opening the folders above it to anyone.
  const descriptor = openSync(dataDir, "r");
  return {
    binDir: copy ? join(copy, basename(dirname(binDir)), "bin") : binDir,
    dataPath: "/proc/self/fd/3",
    user,
    descriptors: [descriptor],
    release() {
      closeSync(descriptor);
      if (copy) rmSync(copy, { recursive: true, force: true });
    },
  };
}
