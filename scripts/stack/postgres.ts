import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { escapeLiteral } from "pg";
import { withClient } from "../db/connect";
import { postgresFor } from "./postgres-binary";
import { planLaunch } from "./postgres-user";
import { type Service, startService } from "./processes";
import { localSecrets } from "./secrets";

const SUPERUSER = "supabase_admin";
const LOCALE = process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8";

const AS_HOSTED = ["--locale-provider=icu", "--icu-locale=en-US"];

/** Starts the stack's Postgres, creating it with Supabase's roles on first use. */
export async function startPostgres(dir: string, port: number) {
  const { databasePassword, apiPassword } = localSecrets(dir);
  const urlFor = (role: string, password: string) => `postgres://${role}:${password}@127.0.0.1:${port}/postgres`;
  const adminUrl = urlFor(SUPERUSER, databasePassword);
  const dataDir = join(dir, "postgres");
  const creating = join(dir, "postgres.creating");

  // A first start that was cut short left a cluster with nothing in it yet.
  if (existsSync(creating)) rmSync(dataDir, { recursive: true, force: true });
  const isNew = !existsSync(dataDir);
  if (isNew) writeFileSync(creating, "");
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });

  const { binDir, dataPath, user, descriptors, release } = planLaunch(await postgresFor(dir, isNew), dataDir);
  const log = openSync(join(dir, "postgres.log"), "a", 0o600);
  // On macOS, Postgres refuses to start unless it is given a locale.
  const options = {
    ...user,
    env: { ...process.env, LC_ALL: LOCALE },
    cwd: "/",
    stdio: ["ignore" as const, log, log, ...descriptors],
  };

  if (isNew) {
    const initdb = ["-D", dataPath, "-U", SUPERUSER, "--encoding=UTF8", `--locale=${LOCALE}`, "--no-sync"];
    const created = spawnSync(join(binDir, "initdb"), [...initdb, ...AS_HOSTED, "--auth=reject"], options);
    // Passwords are set in single-user mode, before anything listens.
    const setUp = spawnSync(
      join(binDir, "postgres"),
      ["--single", "-j", "-D", dataPath, "-c", "exit_on_error=on", "postgres"],
      {
        ...options,
        stdio: ["pipe", log, log, ...descriptors],
        input: `${readFileSync("supabase/local-platform.sql", "utf8")}
        alter role ${SUPERUSER} password ${escapeLiteral(databasePassword)};
        alter role postgres password ${escapeLiteral(databasePassword)};
        alter role authenticator password ${escapeLiteral(apiPassword)};`,
      },
    );
    if (created.status !== 0 || setUp.status !== 0) {
      throw new Error(`Postgres could not be set up.\n${readFileSync(join(dir, "postgres.log"), "utf8").slice(-2000)}`);
    }
    writeFileSync(join(dataDir, "pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
    rmSync(creating);
  }

  // We hold the folder and have ended its leftovers, so a pid file here is stale even if its pid is in use again.
  rmSync(join(dataDir, "postmaster.pid"), { force: true });
  const settings = ["listen_addresses=127.0.0.1", "unix_socket_directories=", "timezone=UTC", "jit=off"];
  const { child, stop }: Service = await startService(
    dir,
    "postgres",
    [join(binDir, "postgres"), "-D", dataPath, "-p", `${port}`, ...settings.flatMap((setting) => ["-c", setting])],
    options,
    () => withClient(adminUrl, (sql) => sql.query("select")),
  );
  return {
    child,
    stop: () => stop().finally(release),
    adminUrl,
    databaseUrl: urlFor("postgres", databasePassword),
    authenticatorUrl: urlFor("authenticator", apiPassword),
  };
}
