import { addKey, addSession, dataApi, makeNote, makeTeam, newEmail, sql, value } from "@/tests/support/data";
import { npmRun } from "@/tests/support/commands";
import { click, expect, see, test } from "../support/fixtures";
import { act, http, isSignedIn } from "../support/http";
import { mailsTo, mailTo } from "../support/mail";
import { anotherSession, giveAuthenticator, makeAdmin, makePerson, PASSWORD, signIn, submit } from "../support/people";
import { startTestStack, switchTo } from "../support/stack";

test("the console is a 404 to all but an admin, who needs a second factor and a recent sign-in", async ({ page }) => {
  const user = await makePerson({ session: { assurance: 2 } });
  for (const as of [undefined, user]) expect((await http("/admin/users", { as })).status).toBe(404);
  expect((await act("endSessionsOf", { id: user.id }, { as: user })).status).toBe(404);
  expect(await npmRun("admin", ["grant", newEmail()])).toMatchObject({
    code: 1,
    output: expect.stringContaining("No account"),
  });
  expect((await npmRun("admin", ["grant", user.email])).output).toContain(user.email);

  const oneFactor = await act("signIn", { email: user.email, password: PASSWORD });
  expect((await http("/admin", { as: oneFactor })).headers.get("location")).toContain("error=admin");
  const app = await giveAuthenticator(user);
  await signIn(page, user, PASSWORD, "/sign-in?next=/admin");
  await submit(page, { code: app() });
  await expect(page.getByRole("img", { name: /^Failed sign-ins: \d+ in all/ })).toBeVisible();

  const age = (column, minutes) =>
    sql(`update sessions set ${column} = now() - make_interval(mins => $2) where user_id = $1`, user.id, minutes);
  await age("confirmed_at", 16);
  await page.reload();
  await expect(page).toHaveURL(/confirm/);
  await age("last_seen_at", 31);
  await page.reload();
  await expect(page).toHaveURL(/sign-in/);
});

test("an admin suspends and restores, and ends sessions, but reads no content", async ({ openBrowser }) => {
  const [admin, user] = [await makeAdmin(), await makePerson()];
  const workspace = await makeTeam(user);
  await makeNote({ ...user, workspace });
  const page = await openBrowser(admin);
  expect((await dataApi(admin, "GET", "test_notes")).body).toEqual([]);

  await page.goto(`/admin/workspaces?q=${workspace}`);
  await click(page, "Suspend");
  await click(page, "Suspend now");
  await see(page, "Suspended");
  expect((await act("renameWorkspace", { workspace, name: "x" }, { as: user })).message).toContain("suspended");

  await page.goto(`/admin/users?q=${user.email}`);
  await click(page, "End sessions");
  await click(page.getByRole("dialog"), "End them");
  await see(page, "0 sessions");
  expect(await isSignedIn(user)).toBe(false);

  await addSession(user.id);
  const signInStatus = async () => (await act("signIn", { email: user.email, password: PASSWORD })).status;
  await click(page, "Suspend");
  await click(page, "Suspend now");
  await see(page, "Suspended");
  expect([await signInStatus(), await value("select count(*)::int from sessions where user_id = $1", user.id)]).toEqual(
    [403, 0],
  );
  await click(page, "Restore");
  await expect.poll(signInStatus).toBe(303);
  expect(
    await value(
      "select count(*)::int from audit_events where actor_id = $1 and action ~ '^admin.(?!people_viewed)'",
      admin.id,
    ),
  ).toBe(4);
  expect(await npmRun("audit:verify")).toMatchObject({ code: 0, output: expect.stringContaining("intact") });
});

test("a failed job is shown, and succeeds on a retry", async ({ openBrowser }) => {
  const [page, to] = [await openBrowser(await makeAdmin()), newEmail()];
  const id = await value("select id from graphile_worker.add_job('send_mail', $1, max_attempts => 1)", {
    kind: to,
    to,
    data: {},
  });
  await expect.poll(() => value("select last_error from graphile_worker.jobs where id = $1", id)).toBeTruthy();
  await page.goto("/admin/jobs");
  await sql("update graphile_worker._private_jobs set payload = $2 where id = $1", id, {
    kind: "account_deleted",
    to,
    data: {},
  });
  await click(page.getByRole("listitem").filter({ hasText: to }), "Retry now");
  await mailTo(to);
});

test("a burst sends one alert", async () => {
  const { email } = await makeAdmin();
  for (let round = 0; round < 3; round++) {
    await sql("select count_event('sign_in_failure') from generate_series(1, 100)");
    await sql("select graphile_worker.add_job('alert_bursts')");
    await mailTo(email, /burst of failed sign-ins/);
  }
  await expect
    .poll(() =>
      sql(
        "select from graphile_worker.jobs where task_identifier in ('alert_bursts', 'send_mail') and last_error is null",
      ),
    )
    .toEqual([]);
  expect(await mailsTo(email, /burst of failed/)).toHaveLength(1);
});

test("signing everyone out ends every other session and every device's grant", async ({ openBrowser }) => {
  // A stack of its own, since the other tests' users would be signed out too.
  const stop = switchTo(await startTestStack());
  try {
    const [admin, users] = [await makeAdmin(), [await makePerson(), await makePerson()]];
    const others = [...users, await anotherSession(admin)];
    for (const kind of ["device", "key"]) await addKey(users[0], [], { kind });
    const page = await openBrowser(admin);
    await page.goto(`${process.env.APP_URL}/admin/users`);
    await click(page, "Sign everyone out");
    await click(page.getByRole("dialog"), "End them");
    await expect.poll(() => Promise.all(others.map(isSignedIn))).toEqual([false, false, false]);
    expect([await isSignedIn(admin), await sql("select kind from api_keys")]).toEqual([true, [{ kind: "key" }]]);
    await page.close();
  } finally {
    await stop();
  }
});
