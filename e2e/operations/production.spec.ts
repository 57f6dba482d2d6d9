import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import sharp from "sharp";
import { startStack } from "@/scripts/stack";
import { STANDALONE_DIR } from "@/scripts/stack/app";
import { generateSecrets } from "@/scripts/stack/secrets";
import { serve } from "@/tests/stand-ins/server";
import { bareEnv, npmRun } from "@/tests/support/commands";
import { makeMember, newEmail, sql, times, value } from "@/tests/support/data";
import { click, expect, see, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { mailsTo, mailTo } from "../support/mail";
import { cookieIn, makePerson, PASSWORD, submit } from "../support/people";
import { startInstance, switchTo } from "../support/stack";

test.describe.configure({ mode: "default" });

const CRON_SECRET = generateSecrets().AUTH_SECRET;
let stack, stop, build;
let instances = [];

// The standalone build, copied outside the checkout. A proxy sends reads to the first instance and writes to the last.
test.beforeAll(async () => {
  const proxy = await serve();
  proxy.server.on("request", (incoming, outgoing) => {
    const { base } = instances.at(incoming.method === "GET" ? 0 : -1);
    const headers = {
      ...incoming.headers,
      "x-forwarded-for": `${incoming.headers["x-forwarded-for"]}, ${incoming.socket.remoteAddress}`,
    };
    const onward = request(base + incoming.url, { method: incoming.method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(onward.on("error", () => outgoing.destroy()));
  });
  build = mkdtempSync(join(tmpdir(), "standalone-"));
  cpSync(STANDALONE_DIR, build, { recursive: true, verbatimSymlinks: true });
  stack = await startStack({
    env: { APP_URL: proxy.url.replace("127.0.0.1", "localhost"), TRUSTED_PROXY_HOPS: "1", CRON_SECRET },
  });
  stack.own(proxy);
  stop = switchTo(stack);
});
test.afterEach(() => Promise.all(instances.map((instance) => instance.stop())));
test.afterAll(async () => {
  await stop();
  rmSync(build, { recursive: true });
});

const start = async (count, env) => (instances = await times(count, () => startInstance(env, build)));
const queueMail = (to) => sql("select private.queue_mail('account_deleted', $1)", to);

test("two instances share forms, files, sign-out, limits and jobs, and the doctor passes them", async ({ page }) => {
  test.slow();
  await start(2, { RUN_WORKER: "true" });
  const email = newEmail();
  await page.goto("/sign-up");
  await submit(page, { email });
  await page.goto((await mailTo(email)).link);
  await submit(page, { name: "New user", password: PASSWORD });
  await page.getByLabel("Account menu").click();
  await click(page, "Account");
  const buffer = await sharp({ create: { width: 9, height: 9, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  await page.locator("[name=file]").setInputFiles({ name: "me.png", mimeType: "image/png", buffer });
  await click(page, "Upload picture");
  const file = await page.locator("main img").getAttribute("src");

  const as = { cookie: await cookieIn(page) };
  const statuses = () => Promise.all(instances.map(async ({ base }) => (await http(file, { as, base })).status));
  expect(await statuses()).toEqual([200, 200]);
  await click(page, "Sign out");
  await see(page, "You are signed out");
  expect(await statuses()).toEqual([401, 401]);

  const asked = await times(4, (n) => act("forgotPassword", { email }, { base: instances[n % 2].base }));
  expect(asked.map(({ status }) => status).sort()).toEqual([303, 303, 303, 429]);
  const to = newEmail();
  await times(20, () => queueMail(to));
  await expect.poll(() => sql("select from graphile_worker.jobs where task_identifier = 'send_mail'")).toEqual([]);
  expect(await mailsTo(to)).toHaveLength(20);

  // Both pools are full just now, and the local role has a small pooler's 15 places.
  const held = "select count(*)::int from pg_stat_activity where usename = current_user and application_name = 'jobs'";
  expect(await value(held)).toBeLessThanOrEqual(10);
  await instances.pop().stop();

  expect(await npmRun("doctor")).toMatchObject({ code: 0, output: expect.not.stringContaining("FAIL") });
  expect(await npmRun("doctor", [], { AUTH_SECRET: "weak" })).toMatchObject({
    code: 1,
    output: expect.stringContaining("AUTH_SECRET"),
  });
});

test("a shutdown finishes the request and the job that are under way", async () => {
  const receiver = stack.own(await serve(async () => (receiver.onCall(), await sleep(1000), new Response())));
  const [{ child, base }] = await start(1, { RUN_WORKER: "true", WEBHOOK_ALLOWED_HOSTS: "127.0.0.1" });
  const as = await makePerson();
  await act("createWebhook", { workspace: as.workspace, url: receiver.url, events: "member.added" }, { as });
  await Promise.all([new Promise((resolve) => (receiver.onCall = resolve)), makeMember(as.workspace, "viewer")]);

  async function* slowly() {
    yield Buffer.from("client_id=slow");
    child.kill("SIGTERM");
    await sleep(2500);
  }
  const [response] = await Promise.all([
    http("/api/oauth/device", { base, method: "POST", body: slowly(), duplex: "half" }),
    once(child, "exit"),
  ]);
  expect([response.status, await value("select state from webhook_deliveries")]).toEqual([200, "delivered"]);
});

test("jobs also run from the cron route, or in a worker of their own, and http is sent to https", async () => {
  const [{ base }] = await start(1, { APP_URL: "https://app.test" });
  const overHttp = (path) => http(path, { base, headers: { "x-forwarded-proto": "http" } });
  expect((await overHttp("/sign-in?x=1")).headers.get("location")).toBe("https://app.test/sign-in?x=1");
  expect([(await overHttp("/api/v1/me")).status, (await http("/sign-in", { base })).status]).toEqual([403, 200]);
  const { email } = await makePerson();
  const { response } = await act(
    "signIn",
    { email, password: PASSWORD },
    { base, headers: { origin: "https://app.test" } },
  );
  for (const cookie of response.headers.getSetCookie()) expect(cookie).toMatch(/^__Host-.*Secure/);
  expect(await (await http("/.well-known/security.txt", { base })).text()).toMatch(/^Contact: mailto:.*\nExpires: /);

  // The notice of that sign-in leaves right after its request. The cron catches up with what no request queued.
  await mailTo(email);
  await expect.poll(() => sql("select from pg_stat_activity where application_name = 'jobs'")).toEqual([]);
  const late = newEmail();
  await queueMail(late);
  await sql("update graphile_worker._private_jobs set run_at = now() - interval '6 minutes'");
  const health = async () => (await http("/api/health", { base })).json();
  const cron = async (secret) =>
    (await http("/api/cron", { base, headers: { authorization: `Bearer ${secret}` } })).status;
  expect([await cron("wrong"), await mailsTo(late)]).toEqual([401, []]);
  expect(await health()).toEqual({ status: "ok", database: "up", queue: "stalled" });
  expect([await cron(CRON_SECRET), (await mailsTo(late)).length, (await health()).queue]).toEqual([204, 1, "ok"]);

  const [to, worker] = [
    newEmail(),
    spawn(process.execPath, ["--import", "tsx", "scripts/commands/worker.ts"], {
      env: { ...process.env, ...bareEnv, ...stack.env },
    }),
  ];
  try {
    await queueMail(to);
    await mailTo(to);
  } finally {
    worker.kill("SIGTERM");
  }
  expect((await once(worker, "exit"))[0]).toBe(0);
});
