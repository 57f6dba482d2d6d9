import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseEnv } from "./env";
import { variables } from "./env-schema";

const parse = (changes) => parseEnv({ ...process.env, ...changes });

test("every bad variable is named, and no value is shown", () => {
  const attempt = () => parse({ AUTH_SECRET: "hunter2", SMTP_URL: undefined, SUPABASE_SIGNING_KEY: "{hunter2" });
  expect(attempt).toThrow(/AUTH_SECRET must be at least 32[^]*SUPABASE_SIGNING_KEY must be[^]*SMTP_URL is not set/);
  expect(attempt).not.toThrow(/hunter2/);
});

test.each([
  ["AUTH_SECRET", "change-me-to-something-long-and-random"],
  ["AUTH_SECRET", "a".repeat(40)],
  ["APP_URL", "http://app.test"],
  ["APP_URL", "https://app.test/path"],
  ["SUPABASE_PUBLISHABLE_KEY", `sb_secret_${"k3".repeat(12)}`],
  ["RUN_WORKER", "maybe"],
  ["TRUSTED_PROXY_HOPS", "-1"],
])("%s=%s is refused", (name, value) => {
  expect(() => parse({ [name]: value })).toThrow(name);
});

test("half of a feature's keys is refused, naming the other half", () => {
  expect(() => parse({ AUTH_GOOGLE_ID: "an id" })).toThrow("AUTH_GOOGLE_SECRET is not set");
  expect(() => parse({ API_SIGNING_KEY: process.env.SUPABASE_SIGNING_KEY })).toThrow("must differ");
});

test.each(["pass/word", "123/word", "pa?ss", "pa#ss"])("the password %s in a URL is told to be encoded", (password) => {
  expect(() => parse({ SMTP_URL: `smtps://user:${password}@mail.example.test` })).toThrow("Encode those as %2F");
  expect(() => parse({ DATABASE_URL: `postgres://user:${password}@db.example.test/postgres` })).toThrow("%2F");
  expect(parse({ SMTP_URL: `smtps://user:${encodeURIComponent(password)}@mail.example.test` }).SMTP_URL).toContain("@");
});

test("Vercel needs no setting for its proxy, its jobs, its uploads or a preview's address", () => {
  const preview = { VERCEL: "1", VERCEL_ENV: "preview", VERCEL_URL: "app-1.vercel.test", APP_URL: undefined };
  expect(parse(preview)).toMatchObject({
    APP_URL: "https://app-1.vercel.test",
    RUN_WORKER: false,
    TRUSTED_PROXY_HOPS: 1,
    UPLOAD_MAX_MB: 4.2,
  });
  expect(() => parse({ ...preview, VERCEL_ENV: "production" })).toThrow("APP_URL is not set");
});

test("false is false", () => {
  expect([parse({ RUN_WORKER: "false" }).RUN_WORKER, parse({}).RUN_WORKER]).toEqual([false, true]);
});

test("a secret may come from a file", () => {
  const file = join(mkdtempSync(join(tmpdir(), "env-")), "secret");
  writeFileSync(file, `${process.env.AUTH_SECRET}\n`);
  expect(parse({ AUTH_SECRET: undefined, AUTH_SECRET_FILE: file }).AUTH_SECRET).toBe(process.env.AUTH_SECRET);
  expect(() => parse({ AUTH_SECRET_FILE: file })).toThrow("both set");
  expect(() => parse({ AUTH_SECRET: undefined, AUTH_SECRET_FILE: `${file}.missing` })).toThrow("AUTH_SECRET_FILE");
});

test(".env.example has every variable", () => {
  const example = readFileSync(".env.example", "utf8");
  expect(Object.keys(variables).filter((name) => !example.includes(`${name}=`))).toEqual([]);
});
