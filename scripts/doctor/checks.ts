import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Client } from "pg";
import { brand } from "@/lib/brand";
import { signDataToken } from "@/lib/db/caller";
import { isLoopback } from "@/lib/env-schema";
import { SECURITY_HEADERS } from "@/lib/security/headers";
import { keysOlderThanAYear } from "@/lib/security/key-age";
import { isUnread } from "@/lib/support";
import { catalogFindings } from "../db/catalog";
import { editedMigrations, pendingMigrations } from "../db/migrate";
import { type Check, get, type Settings, Skipped } from "./check";
import { driftIn } from "./drift";
import { SERVICE_CHECKS } from "./services";

function dataApi(
  { SUPABASE_URL, SUPABASE_REST_PATH, SUPABASE_PUBLISHABLE_KEY: apikey }: Settings,
  path: string,
  headers: object,
  body?: object,
) {
  const init = body && { method: "POST", body: JSON.stringify(body) };
  return get(`${SUPABASE_URL}${SUPABASE_REST_PATH.replace(/\/$/, "")}/${path}`, {
    ...init,
    headers: { apikey, "content-type": "application/json", ...headers },
  });
}

function secretsOf(settings: Settings) {
  return [
    // By their names, so that a secret that a feature or a fork adds is covered too.
    ...Object.entries(settings).filter(([name, value]) => /_SECRET(_|$)/.test(name) && typeof value === "string"),
    ...(["SUPABASE_SIGNING_KEY", "API_SIGNING_KEY"] as const).map((name) => [name, settings[name].d]),
    ...(["DATABASE_URL", "SMTP_URL"] as const).map((name) => [name, new URL(settings[name]).password]),
    ...settings.ENCRYPTION_KEYS.map(({ key }) => ["ENCRYPTION_KEYS", key.toString("base64url")]),
  ].filter((pair): pair is [string, string] => String(pair[1] ?? "").length >= 12);
}

/** Each only reads. */
export const CHECKS: Record<string, Check> = {
  "reused secrets": {
    remedy: "Give each its own value. `npm run secrets` prints fresh ones.",
    find: async (settings) =>
      secretsOf(settings).flatMap(([name, value], index, all) =>
        all.slice(0, index).map(([other, same]) => same === value && `${name} is the same as ${other}`),
      ),
  },
  "encrypted connections": {
    remedy: "Set DATABASE_CA_CERT, and give the collector an https address.",
    async find({ DATABASE_URL, DATABASE_CA_CERT, OTEL_EXPORTER_OTLP_ENDPOINT: collector }) {
      const database = new URL(DATABASE_URL);
      const isVerified = DATABASE_CA_CERT || database.searchParams.get("sslmode") === "verify-full";
      return [
        !isLoopback(database) && !isVerified && "the connection to Postgres is not verified TLS",
        !!collector?.startsWith("http:") && !isLoopback(new URL(collector!)) && "traces are sent without TLS",
      ];
    },
  },
  migrations: {
    remedy: "Check DATABASE_URL, then run `npm run db:migrate`.",
    find: async (_settings, sql) => [
      ...(await pendingMigrations(await sql())).map(({ file }) => `${file} is not applied`),
      ...(await editedMigrations(await sql())).map(({ file }) => `${file} was edited after it was applied`),
    ],
  },
  schema: {
    remedy:
      "Apply any pending migration. For what was changed by hand, put back what supabase/schema shows, or add the change to a migration.",
    find: async (_settings, sql) => driftIn(await sql()),
  },
  "row-level security and grants": {
    remedy: "Fix each in a new migration, or list an intended function in supabase/grants.ts.",
    find: async (_settings, sql) => catalogFindings(await sql()),
  },
  "exposed schemas": {
    remedy: "In the Data API's settings, expose `public` alone.",
    find: (settings) =>
      Promise.all(
        ["private", "graphile_worker"].map(async (schema) => {
          const { code } = await (await dataApi(settings, "passwords?limit=0", { "accept-profile": schema })).json();
          return code !== "PGRST106" && `the Data API did not turn down the ${schema} schema`;
        }),
      ),
  },
  "Data API tokens": {
    remedy: "Import SUPABASE_SIGNING_KEY at Supabase and rotate to it. Check SUPABASE_URL and both API keys.",
    async find(settings) {
      const token = await signDataToken({ sub: randomUUID(), session_id: randomUUID() });
      const key = settings.SUPABASE_SECRET_KEY;
      const asUser = await dataApi(settings, "rpc/current_viewer", { authorization: `Bearer ${token}` }, {});
      const asService = await dataApi(
        settings,
        "rpc/peek_token",
        { apikey: key, authorization: `Bearer ${key}` },
        { p_hash: "", p_purpose: "" },
      );
      return [
        !asUser.ok && `a token that we signed got ${asUser.status}`,
        !asService.ok && `SUPABASE_SECRET_KEY got ${asService.status}`,
      ];
    },
  },
  "proxy trust": {
    remedy: "Set TRUSTED_PROXY_HOPS to the number of proxies in front of the app. Run this from outside their network.",
    async find({ APP_URL }) {
      // A documentation address, used only as a header's value.
      const forged = Array(9).fill("192.0.2.1").join();
      const range = (await get(`${APP_URL}/api/health`, { headers: { "x-forwarded-for": forged } })).headers.get(
        "x-client-range",
      );
      const seesProxy = range !== "unicast" && !isLoopback(new URL(APP_URL));
      return [
        range === "reserved"
          ? "the app believes an X-Forwarded-For that a client made up"
          : seesProxy && "the app takes its proxy for the client, so all users share one rate limit",
      ];
    },
  },
  "someone to ask": {
    onlyWarns: true,
    remedy: "Make an admin with `npm run admin`, and set supportAddress in lib/brand.ts.",
    find: async ({ MAIL_FROM }, sql) => [
      !(await (await sql()).query("select from public.users where is_admin limit 1")).rowCount &&
        "there is no platform admin, so nobody hears of a contested account",
      !brand.supportAddress &&
        `no support address is set, so people ${isUnread(MAIL_FROM) ? "are given none" : "are told to write to MAIL_FROM"}`,
    ],
  },
  "age of keys": {
    onlyWarns: true,
    remedy: "Rotate each, as docs/accounts.md describes.",
    find: async (settings, sql) =>
      (await keysOlderThanAYear(settings, await sql())).map((name) => `${name} has been in use for more than a year`),
  },
  ...SERVICE_CHECKS,
  "response headers": {
    remedy: "Check that the production build runs at APP_URL, and that no proxy drops or replaces its headers.",
    async find({ APP_URL }) {
      const { headers } = await get(`${APP_URL}/sign-in`);
      const csp = headers.get("content-security-policy") ?? "";
      const missing = Object.keys(SECURITY_HEADERS).map((name) => !headers.has(name) && `${name} is missing`);
      return [
        ...missing,
        (!csp.includes("'nonce-") || /(?<!style-src-attr) 'unsafe-/.test(csp)) &&
          "the Content-Security-Policy is missing or not strict",
      ];
    },
  },
  "client bundle": {
    remedy: "Rotate that secret, then keep it out of client components and NEXT_PUBLIC_ variables.",
    async find(settings) {
      const page = await (await get(`${settings.APP_URL}/sign-in`)).text();
      const served = await Promise.all(
        [...new Set(page.match(/\/_next\/static\/[^"\\]+\.js/g))].map(async (path) =>
          (await get(settings.APP_URL + path)).text(),
        ),
      );
      const built = existsSync(".next/static")
        ? readdirSync(".next/static", { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"))
        : [];
      const everything = [
        page,
        ...served,
        ...built.map((file) => readFileSync(join(".next/static", file), "utf8")),
      ].join();
      return secretsOf(settings).map(([name, value]) => everything.includes(value) && `${name} is sent to browsers`);
    },
  },
};

export const findings = async (name: string, settings: Settings, sql: () => Promise<Client>, checks = CHECKS) =>
  (
    await checks[name]!.find(settings, sql).catch((error: Error) =>
      error instanceof Skipped ? Promise.reject(error) : [`could not be checked: ${error.message}`],
    )
  ).filter(Boolean) as string[];
