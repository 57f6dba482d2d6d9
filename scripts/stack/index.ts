import { randomInt } from "node:crypto";
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import getPort from "get-port";
import type { JWK } from "jose";
import { readSetting } from "@/lib/env-files";
import { withClient } from "../db/connect";
import { migrate } from "../db/migrate";
import { type AppOptions, startApp } from "./app";
import { startInbox } from "./inbox";
import { claimFolder } from "./lock";
import { startPostgres } from "./postgres";
import { startPostgrest } from "./postgrest";
import { type Ports, stackSettings } from "./settings";

/** From below the range that the system gives to any socket, where it could be taken before it is used. */
export const freePort = () =>
  getPort({ host: "127.0.0.1", port: Array.from({ length: 20 }, () => randomInt(12_000, 32_000)) });

/** The table that the core's tests use as their tenant data. */
export const TEST_NOTES = "supabase/tests/notes.sql";

interface StackOptions {
  /** Where the data lives. Without one the stack is a throwaway, removed when it stops. */
  dir?: string;
  port?: number;
  /** Settings that win over the generated ones. */
  env?: NodeJS.Dict<string>;
  /** Without this, only the services behind the app start. */
  app?: AppOptions;
  /** A file of SQL to run after the migrations. */
  sqlFile?: string;
}

function writeJson(file: string, value: unknown) {
  writeFileSync(`${file}.tmp`, JSON.stringify(value, null, 2), { mode: 0o600 });
  renameSync(`${file}.tmp`, file);
}

/** Starts Postgres, PostgREST, the inbox and the app, all on loopback, and migrates the database. */
export async function startStack(options: StackOptions = {}) {
  const dir = options.dir ?? mkdtempSync(join(tmpdir(), "stack-"));
  const given = options.env ?? {};
  const release = await claimFolder(dir);
  const ports: Ports = {
    app: options.port ?? (await freePort()),
    postgres: await freePort(),
    postgrest: await freePort(),
    smtp: await freePort(),
    inbox: await freePort(),
  };

  const started: { stop(): Promise<unknown> }[] = [];
  /** Has a service stopped with the stack, in reverse order of starting. */
  const own = <T extends (typeof started)[number]>(service: T) => (started.push(service), service);
  async function stop() {
    while (started.length) await started.pop()!.stop();
    release();
    if (!options.dir) rmSync(dir, { recursive: true, force: true });
  }

  try {
    const postgres = own(await startPostgres(dir, ports.postgres));
    await migrate(postgres.databaseUrl);
    if (options.sqlFile)
      await withClient(postgres.databaseUrl, (sql) => sql.query(readFileSync(options.sqlFile!, "utf8")));
    const { localKey, settings } = await stackSettings(dir, ports, postgres.databaseUrl, given);
    const env = { ...given, ...settings } as Record<string, string>;
    const givenKey = readSetting("SUPABASE_SIGNING_KEY", given);
    const keys = [localKey, ...(givenKey ? [parseKey(givenKey)] : [])];

    const postgrest = own(await startPostgrest(dir, ports.postgrest, postgres.authenticatorUrl, keys));
    const inbox = own(await startInbox(dir, ports.smtp, ports.inbox));
    const app = options.app && own(await startApp(dir, ports.app, env, options.app));

    const urls = {
      appUrl: env.APP_URL!,
      databaseUrl: readSetting("DATABASE_URL", env)!,
      supabaseUrl: env.SUPABASE_URL!,
      inboxUrl: `http://127.0.0.1:${ports.inbox}`,
    };
    writeJson(join(dir, "env.json"), settings);
    writeJson(join(dir, "stack.json"), urls);
    return { ...urls, dir, ports, env, keys, services: { postgres, postgrest, inbox, app }, own, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function parseKey(text: string) {
  try {
    return JSON.parse(text) as JWK;
  } catch {
    // JSON.parse would quote the value in its message.
    throw new Error("SUPABASE_SIGNING_KEY must be a JSON Web Key.");
  }
}
