// The app under the settings that docs/deploy.md gives for Vercel and Supabase, with stand-ins for what those provide.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { startStack } from "@/scripts/stack";
import { selfSigned, startPooler } from "@/tests/stand-ins/pooler";
import { serve } from "@/tests/stand-ins/server";
import { bareEnv, npmRun } from "@/tests/support/commands";
import { newEmail, sql, value } from "@/tests/support/data";
import { act, fileForm, http, pdfOf } from "../support/http";
import { mailTo } from "../support/mail";
import { makePerson, PASSWORD } from "../support/people";
import { appLog, startInstance, switchTo } from "../support/stack";

test.describe.configure({ mode: "default" });
let stack, stop;
test.beforeAll(async () => (stop = switchTo((stack = await startStack()))));
test.afterAll(() => stop());

const VERCEL = { VERCEL: "1", RUN_WORKER: "", TRUSTED_PROXY_HOPS: "" };

test("the database's certificate comes from a variable, and no other is believed", async () => {
  const pooler = stack.own(await startPooler(stack.databaseUrl));
  const env = {
    DATABASE_URL: `${pooler.url}?sslmode=verify-full&sslrootcert=/not/shipped.crt`,
    DATABASE_CA_CERT: pooler.certificate.replaceAll("\n", "\\n"),
  };
  const ENV_FILE = join(stack.dir, "production.env");
  async function migrateWith(settings) {
    writeFileSync(
      ENV_FILE,
      Object.entries(settings)
        .map((pair) => `${pair.join("=")}\r\n`)
        .join(""),
    );
    return (await npmRun("db:migrate", [], { ...bareEnv, ENV_FILE })).output;
  }
  expect(await migrateWith(env)).toContain("up to date");
  expect(await migrateWith({ LOG_LEVEL: "info" })).toContain("has no DATABASE_URL");
  expect((await npmRun("db:migrate", [], { ...env, DATABASE_CA_CERT: selfSigned().cert })).output).toContain(
    "self-signed",
  );

  const [{ base }, email] = [stack.own(await startInstance({ ...VERCEL, ...env })), newEmail()];
  await act("signUp", { email }, { base });
  await mailTo(email);
});

test("a preview takes forms at its own addresses, states the host's limit on uploads, and changes no plan's limits", async () => {
  await sql("insert into private.plans values ('paid', 'Paid', '{}')");
  const addresses = {
    VERCEL_ENV: "preview",
    VERCEL_URL: "app-1.vercel.test",
    VERCEL_BRANCH_URL: "app-git-x.vercel.test",
  };
  const [{ base }, as] = [stack.own(await startInstance({ ...VERCEL, ...addresses })), await makePerson()];
  const from = async (host) =>
    (await act("signUp", { email: newEmail() }, { base, headers: { origin: `https://${host}` } })).status;
  expect([
    await from("app-1.vercel.test"),
    await from("app-git-x.vercel.test"),
    await from("app-2.vercel.test"),
  ]).toEqual([303, 303, 403]);
  expect((await http("/account", { base })).headers.get("location")).toMatch(
    /^https:\/\/app-git-x\.vercel\.test\/sign-in/,
  );

  const upload = await http(`/api/w/${as.workspace}/uploads`, {
    base,
    as,
    method: "POST",
    body: fileForm(pdfOf(4_500_000)),
  });
  expect([upload.status, (await upload.json()).detail]).toEqual([413, "An upload can be at most 4.2 MB."]);
  expect(appLog(base)).toContain("STORAGE_BUCKET is not set");
  expect(await value("select id from private.plans")).toBe("paid");
});

test("requests, Data API calls and jobs are traced, the log has the trace's id, and no span holds anyone's text", async () => {
  const sent = [];
  const collector = stack.own(await serve(async (request) => (sent.push(await request.json()), Response.json({}))));
  const { base } = stack.own(await startInstance({ ...VERCEL, OTEL_EXPORTER_OTLP_ENDPOINT: collector.url }));
  const email = newEmail();
  await act("signUp", { email }, { base });
  const { token } = await mailTo(email);
  await http(`/sign-up/finish?token=${token}`, { base, headers: { "user-agent": "Private agent" } });
  const as = await act("finishSignUp", { token, name: "Private name", password: PASSWORD }, { base });
  const workspace = await value(
    "select w.id from workspaces w join users u on u.id = personal_user_id where email = $1",
    email,
  );
  for (const path of [
    `/w/${workspace}/settings/audit?actor=private-query`,
    "/private-path?x=private-query",
    "/api/v1/private-path",
  ])
    await http(path, { base, as });
  const refused = await http("/api/v1/me", { base, headers: { authorization: "Bearer private-key" } });

  const spans = () =>
    sent.flatMap(({ resourceSpans }) =>
      resourceSpans.flatMap(({ scopeSpans }) => scopeSpans.flatMap(({ spans }) => spans)),
    );
  const wanted = [
    "GET /sign-up/finish",
    "GET /api/v1/me",
    "Data API finish_sign_up",
    "Data API audit_events",
    "job send_mail",
  ];
  await expect.poll(() => spans().map(({ name }) => name), { timeout: 20_000 }).toEqual(expect.arrayContaining(wanted));
  const traceOf = (name) => spans().find((span) => span.name === name).traceId;
  expect(traceOf("Data API audit_events")).toBe(traceOf("GET /w/[workspace]/settings/audit"));
  const line = appLog(base)
    .split("\n")
    .find((text) => text.includes(refused.headers.get("x-request-id")));
  expect(JSON.parse(line).traceId).toBe(traceOf("GET /api/v1/me"));
  expect(JSON.stringify(sent)).not.toMatch(
    new RegExp(`private|\\?|eyJ|${[token, email, PASSWORD, workspace].join("|")}`, "i"),
  );
});
