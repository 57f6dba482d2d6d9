// A site that a released build fills through its own pages and endpoints, and that today's build then takes over.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { act, fileForm, http } from "@/e2e/support/http";
import { mailTo } from "@/e2e/support/mail";
import { PASSWORD } from "@/e2e/support/people";
import { freePort } from "@/scripts/stack";
import { startDns } from "@/tests/stand-ins/dns";
import { serve } from "@/tests/stand-ins/server";
import { startStripe } from "@/tests/stand-ins/stripe";
import { newEmail, value } from "@/tests/support/data";
import { preview, sh } from "../released";

export const oauth = async (endpoint, form) =>
  (
    await http(`/api/oauth/${endpoint}`, { method: "POST", body: new URLSearchParams({ client_id: "cli", ...form }) })
  ).json();
export const upload = async (as, path, bytes, name) =>
  (await http(path, { as, method: "POST", body: fileForm(bytes, name) })).json();
export const bytesOf = async (path, as?) => Buffer.from(await (await http(path, { as })).arrayBuffer());
export const teamPage = (old, path) => `${process.env.APP_URL}/w/${old.workspace}/${path}`;

export async function signUp() {
  const email = newEmail();
  await act("signUp", { email });
  const { cookie } = await act("finishSignUp", {
    token: (await mailTo(email)).token,
    name: "Early user",
    password: PASSWORD,
  });
  return { email, cookie, id: await value("select id from users where email = $1", email) };
}

export async function subscribe({ stripe }, { owner: as, workspace }, plan) {
  const { leaveTo } = await act("subscribe", { workspace, plan, interval: "month" }, { as });
  await fetch(leaveTo, { method: "POST", redirect: "manual" });
  await http("/api/stripe", stripe.event("customer.subscription.created", stripe.subscriptions[0]));
  await expect.poll(() => value("select plan from subscriptions where workspace_id = $1", workspace)).toBe(plan);
}

/**
 * Runs `prepare` once for a file's tests. Its `run(folder, settings)` serves the site from that project, on the same
 * data each time. The returned object gathers what the released build was given and handed out.
 */
export function storedBy(release, prepare) {
  const old = { delivered: [], services: [] };
  let scratch, stop;
  old.stop = async () => void (await stop?.(), (stop = undefined));

  test.describe.configure({ mode: "serial" });
  test.beforeAll(async ({ browser }) => {
    test.setTimeout(1_500_000);
    scratch = mkdtempSync(join(tmpdir(), "stored "));
    [old.stripe, old.dns] = [await startStripe(), await startDns()];
    old.receiver = await serve(async (request) => {
      old.delivered.push([await request.text(), Object.fromEntries(request.headers)]);
      return new Response();
    });
    old.services.push(old.stripe, old.dns, old.receiver);
    const env = {
      LOCAL_DIR: join(scratch, "data"),
      PORT: `${await freePort()}`,
      TRUSTED_PROXY_HOPS: "1",
      WEBHOOK_ALLOWED_HOSTS: "127.0.0.1",
      ...old.stripe.env,
      ...old.dns.env,
    };
    old.openPage = async () => (await browser.newContext({ baseURL: `http://localhost:${env.PORT}` })).newPage();
    old.page = (await old.openPage()).on("dialog", (dialog) => dialog.accept());
    async function run(cwd, settings = {}) {
      await old.stop();
      stop = await preview(cwd, { ...env, RUN_WORKER: "true", ...settings });
    }
    await prepare({ old, scratch, run });
  });

  test.afterAll(async () => {
    await Promise.all([old.stop(), ...old.services.map((service) => service.stop())]);
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  });

  test("no released migration has changed", async () => {
    const changed = await sh(
      ".",
      `git diff --name-only --no-renames --diff-filter=a ${release} -- supabase/migrations`,
    );
    expect(changed).toBe("");
  });
  return old;
}
