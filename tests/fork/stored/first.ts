// What a user could store with the first release: how a released build is given each thing, and how today's must use it.
import { expect, test } from "@playwright/test";
import sharp from "sharp";
import { Webhook } from "standardwebhooks";
import { moveAddress } from "@/e2e/support/accounts";
import { click, see } from "@/e2e/support/fixtures";
import { act, api, http, isSignedIn } from "@/e2e/support/http";
import { mailTo } from "@/e2e/support/mail";
import { addPasskey, appWith, COOKIE, cookieIn, PASSWORD, submit } from "@/e2e/support/people";
import { npmRun } from "@/tests/support/commands";
import { newEmail, sql, value } from "@/tests/support/data";
import { bytesOf, oauth, signUp, subscribe, teamPage, upload } from "./site";

async function fillAccount(old) {
  const { page } = old;
  const as = (old.owner = await signUp());
  await page.context().addCookies([{ name: COOKIE, value: as.cookie, url: process.env.APP_URL }]);
  await page.goto("/account/security");
  await click(page, "Set up an authenticator app");
  old.app = appWith((await page.getByTestId("key").textContent()).replaceAll(" ", ""));
  await submit(page, { code: old.app(-1) });
  old.recoveryCodes = (await page.getByTestId("secret").textContent()).split("\n");
  await addPasskey(page);
  old.png = await sharp({ create: { width: 30, height: 20, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  await upload(as, "/api/account/avatar", old.png, "me.png");

  old.mover = await signUp();
  old.undoToken = (await moveAddress(old.mover)).undoToken;
}

async function fillTeam(old) {
  const { owner: as, receiver } = old;
  const workspace = (old.workspace = (await act("createWorkspace", { name: "Early team" }, { as })).redirect.split(
    "/",
  )[2]);
  async function invite(email) {
    await act("inviteMember", { workspace, email, role: "editor" }, { as });
    return (await mailTo(email, /invited/)).token;
  }
  old.leaver = await signUp();
  await act("acceptInvitation", { token: await invite(old.leaver.email) }, { as: old.leaver });
  await act("leaveWorkspace", { id: workspace }, { as: old.leaver });
  old.invitation = await invite(newEmail());
  await act("setSecondFactorRule", { workspace, required: "true" }, { as });

  old.key = {
    secret: (await act("createApiKey", { workspace, name: "Script", scopes: "posts:write" }, { as })).reveal[0],
  };
  const { device_code, user_code } = await oauth("device", { scope: "posts:read" });
  await act("approveDevice", { workspace, code: user_code, scopes: "posts:read" }, { as });
  old.grant = await oauth("token", { grant_type: "urn:ietf:params:oauth:grant-type:device_code", device_code });
  [old.webhookSecret] = (
    await act("createWebhook", { workspace, url: receiver.url, events: "post.created" }, { as })
  ).reveal;

  await npmRun("billing:setup", [], {}, process.env.TEST_BUILD_DIR);
  await subscribe(old, { owner: as, workspace }, "pro");
}

async function fillPosts(old) {
  const { owner: as, workspace, key, page } = old;
  const { id } = (old.post = (
    await api(key, "POST", "/posts", { title: "Café notes", body: "First words" }, { "idempotency-key": "one" })
  ).body);
  const attach = (query) => upload(as, `/api/w/${workspace}/files${query}`, old.png, "a.png");
  old.files = { linked: await attach(`?post=${id}`), unlinked: await attach(`?post=${id}`), unsaved: await attach("") };
  old.fileBytes = await bytesOf(old.files.linked.url, as);
  old.body = `=Second, "words"\n\n![a](${old.files.linked.url})`;
  await api(key, "PATCH", `/posts/${id}`, { body: old.body });
  await api(key, "POST", `/posts/${id}/publish`);
  old.exports = {};
  for (const format of ["csv", "json", "zip"])
    old.exports[format] = await bytesOf(`/api/w/${workspace}/export?format=${format}`, as);
  old.openApi = await (await http("/api/v1/openapi.json")).json();

  await page.goto(teamPage(old, "posts/new"), { waitUntil: "networkidle" });
  await page.getByLabel("Body").fill("Half a thought");
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(1);
  await page.goto("about:blank");
}

export async function fillFirst(old) {
  for (const fill of [fillAccount, fillTeam, fillPosts]) await fill(old);
}

/** With no worker running, these stay in the queue. */
export async function fillQueue(old) {
  await act("signUp", { email: (old.waitingEmail = newEmail()) });
  old.undelivered = (await api(old.key, "POST", "/posts", { title: "Undelivered" })).body;
  const staged = await upload(old.owner, `/api/w/${old.workspace}/imports`, "title\nQueued import", "a.csv");
  await act("startImport", { workspace: old.workspace, id: staged.page.split("/").at(-1) }, { as: old.owner });
  expect(await value("select count(distinct task_identifier)::int from graphile_worker.jobs")).toBeGreaterThanOrEqual(
    3,
  );
  old.entries = await sql("select id, hash from audit_events order by id");
}

/** Each operation, parameter, field, type and allowed value of an OpenAPI document, as a line. Prose is left out. */
function promises(node, path = "") {
  // A parameter may come to take more, as one of several shapes.
  if (typeof node !== "object" || !node)
    return [`${path.includes("/parameters/") ? path.replaceAll("/anyOf/", "") : path} = ${node}`];
  return Object.entries(node).flatMap(([key, child]) => {
    if (typeof child === "string" && ["summary", "description"].includes(key)) return [];
    return promises(child, `${path}/${Array.isArray(node) ? (child.name ?? "") : key}`);
  });
}

export function testFirst(old) {
  test("the cookie, the password, the authenticator, a recovery code and the picture all work", async () => {
    const { page } = old;
    const { email } = old.owner;
    expect(await isSignedIn(old.owner)).toBe(true);
    for (const code of [old.app(), old.recoveryCodes[0]]) {
      const as = await act("signIn", { email, password: PASSWORD });
      expect([await isSignedIn(as), await isSignedIn(await act("confirmCode", { code }, { as }))]).toEqual([
        false,
        true,
      ]);
    }
    await page.goto("/account");
    await expect(page.locator("main img")).toHaveJSProperty("naturalWidth", 256);
  });

  test("the draft in the browser opens, and the passkey signs in", async () => {
    const { page } = old;
    await page.goto(teamPage(old, "posts/new"));
    await expect(page.getByLabel("Body")).toHaveValue("Half a thought");
    await page.context().clearCookies();
    await page.goto("/account/sessions");
    await see(page, "This device");
    expect(await cookieIn(page)).toBeDefined();
    expect(await sql("select from sessions where method = 'passkey'")).toHaveLength(1);
  });

  test("the key, its idempotency key and the device's tokens work", async () => {
    const again = await api(
      old.key,
      "POST",
      "/posts",
      { title: "Café notes", body: "First words" },
      { "idempotency-key": "one" },
    );
    expect(again.body.id).toBe(old.post.id);
    const renewed = await oauth("token", { grant_type: "refresh_token", refresh_token: old.grant.refresh_token });
    for (const { access_token: secret } of [old.grant, renewed])
      expect((await api({ secret }, "GET", "/posts?q=cafe")).body.data).toMatchObject([{ id: old.post.id }]);
  });

  test("the post keeps its history and its files, and only the linked file is public", async () => {
    const { page } = old;
    await page.goto(teamPage(old, `posts/${old.post.id}`));
    await expect(page.getByLabel("Body")).toHaveValue(old.body);
    await expect(page.getByRole("list", { name: "Files" }).getByRole("link")).toHaveCount(2);
    await page.goto(teamPage(old, `posts/${old.post.id}/history?version=1`));
    await see(page, "First words");

    await sql("select graphile_worker.add_job('remove_orphans')");
    await expect
      .poll(() => sql("select from graphile_worker.jobs where task_identifier = 'remove_orphans'"))
      .toEqual([]);
    for (const [name, { url }] of Object.entries(old.files)) {
      expect((await bytesOf(url, old.owner)).equals(old.fileBytes), name).toBe(true);
      expect((await http(url)).status, name).toBe(name === "linked" ? 200 : 404);
    }
    expect((await http(`/p/${old.post.id}`)).status).toBe(200);
  });

  test("the queued mail, delivery and import are done, and the delivery is signed with the old secret", async () => {
    await mailTo(old.waitingEmail, /Finish signing up/);
    // Only this one: the deliveries from before the upgrade are too old to verify.
    const heard = () => old.delivered.find(([body]) => body.includes(old.undelivered.id));
    await expect.poll(heard).toBeDefined();
    expect(new Webhook(old.webhookSecret).verify(...heard()).data.id).toBe(old.undelivered.id);
    await expect.poll(() => sql("select from posts where title = 'Queued import'")).toHaveLength(1);
  });

  test("the invitation and the undo link work, and the subscription holds and follows Stripe", async () => {
    const { page, stripe } = old;
    expect((await act("joinAsNewUser", { token: old.invitation, name: "Late", password: PASSWORD })).status).toBe(303);
    await act("undoEmailChange", { token: old.undoToken });
    expect(await value("select email from users where id = $1", old.mover.id)).toBe(old.mover.email);

    await page.goto(teamPage(old, "settings/billing"));
    await see(page, "Pro plan");
    await http(
      "/api/stripe",
      stripe.event("customer.subscription.updated", Object.assign(stripe.subscriptions.at(-1), { status: "active" })),
    );
    await expect
      .poll(() => sql("select plan, status from subscriptions where workspace_id = $1", old.workspace))
      .toEqual([{ plan: "pro", status: "active" }]);
  });

  test("the audit chain is whole and goes on, and names who left and who made the webhook", async () => {
    const { page } = old;
    expect(await sql("select id, hash from audit_events where id <= $1 order by id", old.entries.at(-1).id)).toEqual(
      old.entries,
    );
    expect(await npmRun("audit:verify")).toMatchObject({ code: 0, output: expect.stringContaining("intact") });
    await page.goto(teamPage(old, `settings/audit?actor=${old.leaver.email}`));
    await see(page.getByRole("list", { name: "Entries" }), old.leaver.email);
    await page.goto(teamPage(old, "settings/webhooks"));
    await see(page, `Added by ${old.owner.email}`);
  });

  test("each released export file imports", async () => {
    for (const [format, bytes] of Object.entries(old.exports)) {
      const as = await signUp();
      const workspace = await value("select id from workspaces where personal_user_id = $1", as.id);
      const staged = await upload(as, `/api/w/${workspace}/imports`, bytes, `posts.${format}`);
      await act("startImport", { workspace, id: staged.page.split("/").at(-1), publish: "yes" }, { as });
      // Only a zip brings the file that the post links to.
      const status = format === "zip" ? "published" : "draft";
      await expect
        .poll(() => sql("select title, body, status from posts where workspace_id = $1", workspace), {
          message: format,
        })
        .toEqual([{ title: "Café notes", body: expect.any(String), status }]);
      // A zip brings its files, which get new ids.
      const body = await value("select body from posts where workspace_id = $1", workspace);
      const [before, now] = [old.body, body].map((text) => /\/api\/files\/[\w-]+/.exec(text)[0]);
      expect([body.replace(now, before), now !== before]).toEqual([old.body, format === "zip"]);
      if (format === "zip") expect((await http(now)).status).toBe(200);
    }
  });

  test("the API still has every released operation and field, and requires nothing new", async () => {
    const [before, now] = [old.openApi, await (await http("/api/v1/openapi.json")).json()].map(({ paths }) =>
      promises(paths),
    );
    expect(before.length).toBeGreaterThan(100);
    expect(before.filter((line) => !now.includes(line))).toEqual([]);
    const operations = new Set(before.map((line) => line.split(/\/(?:requestBody|parameters|responses)/)[0]));
    const demands = now.filter(
      (line) =>
        /\/(requestBody|parameters)\/(.*\/)?required\/? = (?!false)/.test(line) &&
        operations.has(line.split(/\/(?:requestBody|parameters)/)[0]),
    );
    expect(demands.filter((line) => !before.includes(line))).toEqual([]);
  });
}
