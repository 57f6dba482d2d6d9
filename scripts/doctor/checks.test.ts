import { afterAll, expect, test } from "vitest";
import { env } from "@/lib/env";
import { noteKeys } from "@/lib/security/key-age";
import { refusing, serve } from "@/tests/stand-ins/server";
import { startRefusingSmtp } from "@/tests/stand-ins/smtp";
import { startStorage } from "@/tests/stand-ins/storage";
import { jobHelpers } from "@/tests/support/data";
import { withClient } from "../db/connect";
import { CHECKS, findings } from "./checks";

// A deployment that gets everything wrong. e2e/operations/production.spec.ts has the doctor pass a healthy one.
const bad = await serve((_request, { pathname }) => {
  if (pathname === "/sign-in") return new Response('<script src="/_next/static/a.js"></script>');
  if (pathname.endsWith(".js")) return new Response(`const key = "${env().AUTH_SECRET}"`);
  return Response.json({ code: "42501" }, { status: 401, headers: { "x-client-range": "reserved" } });
});
afterAll(bad.stop);
const closed = await refusing();

const smtp = await startRefusingSmtp({ AUTH: "535 Wrong password" });
const storage = await startStorage("files", env().SUPABASE_SECRET_KEY, { public: true, file_size_limit: 1024 });
afterAll(() => Promise.all([smtp.stop(), storage.stop()]));
const bucket = (STORAGE_BUCKET) => ({ SUPABASE_URL: storage.url, STORAGE_BUCKET });
const REFUSED_MAIL = `select graphile_worker.add_job('send_mail', job_key => 'refused', run_at => 'infinity');
  update graphile_worker._private_jobs set last_error = '451 Later', created_at = now() - interval '1 hour' where key = 'refused'`;

await noteKeys(null, jobHelpers);

const CASES = [
  ["reused secrets", { CRON_SECRET: env().AUTH_SECRET }, "", "CRON_SECRET is the same as AUTH_SECRET"],
  ["encrypted connections", { DATABASE_URL: "postgres://app@db.invalid/app" }, "", "not verified TLS"],
  ["encrypted connections", { OTEL_EXPORTER_OTLP_ENDPOINT: "http://traces.invalid" }, "", "without TLS"],
  [
    "migrations",
    {},
    "delete from supabase_migrations.schema_migrations where name = 'teams'",
    "teams.sql is not applied",
  ],
  ["schema", {}, "drop trigger audit on webhooks", "trigger audit on public.webhooks is missing"],
  ["row-level security and grants", {}, "create table open_table ()", "no row-level security"],
  ["row-level security and grants", {}, "grant execute on function sign_out to anon", "can be run by anon"],
  ["exposed schemas", { SUPABASE_URL: bad.url }, "", "did not turn down the private schema"],
  ["Data API tokens", { SUPABASE_URL: bad.url }, "", "a token that we signed got 401"],
  ["proxy trust", { APP_URL: bad.url }, "", "a client made up"],
  ["someone to ask", {}, "update users set is_admin = false where is_admin", "there is no platform admin"],
  [
    "age of keys",
    {},
    "update private.key_ages set first_seen_at = now() - interval '13 months'",
    "AUTH_SECRET has been in use",
  ],
  ["SMTP", { SMTP_URL: closed.url.replace("http", "smtp") }, "", "ECONNREFUSED"],
  ["SMTP", { SMTP_URL: smtp.url }, "", "refused the login: 535"],
  ["job worker", {}, REFUSED_MAIL, "refused for more than fifteen minutes: 451 Later"],
  ["job worker", {}, "select graphile_worker.add_job('x', run_at => now() - interval '1 hour')", "jobs have waited"],
  ["room for connections", { DATABASE_URL: closed.url.replace("http", "postgres") }, "", "room for 1 more"],
  ["file storage", bucket("flies"), "", "Bucket not found"],
  ["file storage", bucket("files"), "", "is public"],
  ["file storage", bucket("files"), "", "at most 1 KB"],
  ["response headers", { APP_URL: bad.url }, "", "Strict-Transport-Security is missing"],
  ["client bundle", { APP_URL: bad.url }, "", "AUTH_SECRET is sent to browsers"],
];

test.each(CASES)("the check of %s fires", async (name, settings, change, finding) => {
  const found = await withClient(env().DATABASE_URL, async (sql) => {
    // Jobs that other tests left waiting would be found first. This is rolled back.
    await sql.query(`begin; delete from graphile_worker._private_jobs; ${change}`);
    return findings(name, { ...env(), ...settings }, async () => sql);
  });
  expect(found).toContainEqual(expect.stringContaining(finding));
  expect(found.join()).not.toContain(env().AUTH_SECRET);
});

test("every check has a case", () => {
  expect([...new Set(CASES.map(([name]) => name))]).toEqual(Object.keys(CHECKS));
});

test("a key that is new, or has been replaced, is not called old", () =>
  withClient(env().DATABASE_URL, async (sql) => {
    const old = (settings = {}) => findings("age of keys", { ...env(), ...settings }, async () => sql);
    expect(await old()).toEqual([]);
    await sql.query("begin; update private.key_ages set first_seen_at = '2000-01-01' where name = 'AUTH_SECRET'");
    expect(await old({ AUTH_SECRET: "another" })).toEqual([]);
  }));
