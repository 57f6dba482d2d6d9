import { setTimeout as sleep } from "node:timers/promises";
import { STANDALONE_DIR, startApp } from "@/scripts/stack/app";
import { startInbox } from "@/scripts/stack/inbox";
import { startPostgres } from "@/scripts/stack/postgres";
import { startPostgrest } from "@/scripts/stack/postgrest";
import { serve } from "@/tests/stand-ins/server";
import { makeMember, makeTeam, newEmail, sql, times, value } from "@/tests/support/data";
import { alertIn, click, expect, see, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { mailTo } from "../support/mail";
import { makePerson, PASSWORD, submit } from "../support/people";
import { startTestStack, switchTo } from "../support/stack";

test.describe.configure({ mode: "default" });
let stack, stop;
test.beforeAll(async () => (stop = switchTo((stack = await startTestStack({ WEBHOOK_ALLOWED_HOSTS: "127.0.0.1" })))));
test.afterAll(() => stop());

const STARTERS = {
  app: ({ dir, ports, env }) => startApp(dir, ports.app, env, { build: STANDALONE_DIR, quiet: true }),
  postgres: ({ dir, ports }) => startPostgres(dir, ports.postgres),
  postgrest: ({ dir, ports, keys, services }) =>
    startPostgrest(dir, ports.postgrest, services.postgres.authenticatorUrl, keys),
};
const signal = (name, how) => process.kill(-stack.services[name].child.pid, how);
const recovery = () => expect.poll(async () => (await http("/api/health")).status, { timeout: 40_000 }).toBe(200);

async function restart(name) {
  // Postgres's own children take a moment to notice that it is gone.
  await expect(async () => Object.assign(stack.services[name], await STARTERS[name](stack))).toPass({
    timeout: 30_000,
  });
  await recovery();
}

for (const victim of ["app", "postgres"]) {
  test(`no acknowledged write or webhook is lost when ${victim === "app" ? "the app and its worker are" : "Postgres is"} killed`, async () => {
    test.slow();
    const [as, heard, acknowledged] = [await makePerson(), new Set(), []];
    const workspace = await makeTeam(as);
    let isKilled = false;
    // Until the kill it answers nothing, so a delivery is under way when it comes.
    const receiver = stack.own(
      await serve(async (request) =>
        isKilled
          ? (heard.add((await request.json()).data.id), new Response())
          : ((receiver.wasCalled = true), sleep(3000, new Response(null, { status: 500 }))),
      ),
    );
    await act("createWebhook", { workspace, url: receiver.url, events: "member.removed" }, { as });
    const members = await times(90, () => makeMember(workspace, "viewer"));
    const writers = times(3, async () => {
      while (members.length && !isKilled) {
        const { id } = members.pop();
        const result = await act("removeMember", { workspace, id }, { as }).catch(() => ({}));
        if (result.status === 200) acknowledged.push(id);
      }
    });
    await expect.poll(() => acknowledged.length >= 10 && receiver.wasCalled, { intervals: [10] }).toBe(true);
    signal(victim, "SIGKILL");
    isKilled = true;
    await writers;
    await restart(victim);

    // In place of waiting 30 seconds for the dead worker's silence to be noticed.
    await sql(
      "update private.workers set seen_at = seen_at - interval '1 minute' where seen_at < now() - interval '1 second' and $1",
      victim === "app",
    );
    expect(await value("select count(*)::int from former_members where user_id = any($1)", acknowledged)).toBe(
      acknowledged.length,
    );
    await expect.poll(() => acknowledged.filter((id) => !heard.has(id)), { timeout: 90_000 }).toEqual([]);
    expect(await sql("select * from private.audit_problems()")).toEqual([]);
  });
}

test("while the Data API hangs or is gone, people are told, keep their text and their sign-in, and nothing opens", async ({
  page,
  user,
  expectedErrors,
}) => {
  test.slow();
  expectedErrors.push(/50[03]|React error #441/);
  const path = `/w/${await makeTeam(user, "Stored name")}/settings`;
  await page.goto(path, { waitUntil: "networkidle" });

  signal("postgrest", "SIGSTOP");
  try {
    await submit(page, { name: "Typed during the outage" });
    await expect(alertIn(page)).toContainText("cannot reach the database", { timeout: 10_000 });
  } finally {
    signal("postgrest", "SIGKILL");
  }
  expect(await act("signIn", { email: user.email, password: PASSWORD })).toMatchObject({
    status: 503,
    cookie: undefined,
  });
  expect([(await http("/api/health")).status, (await http("/", { as: user })).status]).toEqual([503, 200]);
  const answer = await http(path, { as: user });
  expect([answer.status, answer.headers.get("retry-after")]).toEqual([503, "5"]);
  expect((await answer.text()).replace(/<script.*<\/script>/s, "")).toContain("cannot reach the database");
  const second = await page.context().newPage();
  await second.goto(path);
  await see(second, /Reference: \d+/);
  expect(await second.content()).not.toMatch(/ECONNREFUSED|Stored name/);

  await restart("postgrest");
  await click(second, "Try again");
  await expect(second.getByLabel("Name", { exact: true })).toHaveValue("Stored name");
  await click(page, "Save name");
  await expect(page.getByLabel("Typed during the outage: switch workspace")).toBeVisible();
});

test("a large team is gone at once, and is erased though the app is killed halfway", async () => {
  test.slow();
  const as = await makePerson();
  const workspace = await makeTeam(as, "Large");
  const member = await makeMember(workspace, "viewer");
  await sql(`alter table test_notes disable trigger user;
    insert into test_notes (workspace_id, title) select '${workspace}', 'Note' from generate_series(1, 40000);
    alter table test_notes enable trigger user; create index on test_notes (workspace_id, parent_id); analyze test_notes`);
  const left = () => value("select count(*)::int from test_notes where workspace_id = $1", workspace);
  expect((await act("deleteWorkspace", { workspace, name: "Large" }, { as })).status).toBe(303);
  await expect.poll(left, { intervals: [10] }).toBeLessThan(39_000);
  signal("app", "SIGKILL");
  await restart("app");
  expect(await left()).toBeGreaterThan(0);
  expect((await http(`/w/${workspace}/settings`, { as })).status).toBe(404);

  await sql(
    "update private.workers set seen_at = seen_at - interval '1 minute' where seen_at < now() - interval '1 second'",
  );
  await expect.poll(() => sql("select from workspaces where id = $1", workspace), { timeout: 90_000 }).toEqual([]);
  expect((await mailTo(member.email, /deleted/)).text).toContain(`${as.email} deleted the team "Large"`);
});

test("mail that was asked for while SMTP was down arrives afterwards", async () => {
  const email = newEmail();
  await stack.services.inbox.stop();
  expect((await act("signUp", { email })).status).toBe(303);
  await expect
    .poll(() =>
      value(
        "select last_error from graphile_worker.jobs where task_identifier = 'send_mail' and last_error is not null",
      ),
    )
    .toContain("ECONNREFUSED");
  Object.assign(stack.services.inbox, await startInbox(stack.dir, stack.ports.smtp, stack.ports.inbox));
  expect(
    (await act("finishSignUp", { token: (await mailTo(email)).token, name: "Patient", password: PASSWORD })).status,
  ).toBe(303);
});
