import { Webhook } from "standardwebhooks";
import { serve } from "@/tests/stand-ins/server";
import { makeMember, newEmail, sql, times, value } from "@/tests/support/data";
import { alertIn, click, expect, see, test as base } from "../support/fixtures";
import { act } from "../support/http";
import { mailTo } from "../support/mail";
import { makePerson, submit } from "../support/people";

const test = base.extend({
  /** Keeps what it is sent. It never answers below /slow, and otherwise answers with its `status`. */
  receiver: async ({}, use) => {
    const receiver = { status: 200, got: [] };
    const { url, stop } = await serve(async (request, { pathname }) => {
      receiver.got.push({ pathname, body: await request.text(), headers: Object.fromEntries(request.headers) });
      return pathname === "/slow" ? new Promise(() => {}) : new Response(null, { status: receiver.status });
    });
    await use(Object.assign(receiver, { url }));
    await stop();
  },
});

const addMember = ({ workspace }) => makeMember(workspace, "viewer");
const subscribe = (as, url) => act("createWebhook", { workspace: as.workspace, url, events: "member.added" }, { as });

test("deliveries are signed, under both secrets after a rotation, and can be resent", async ({
  page,
  user,
  receiver,
}) => {
  await page.goto(`/w/${user.workspace}/settings/webhooks`);
  await submit(page, { url: "http://receiver.invalid/" });
  await expect(alertIn(page)).toContainText("https://");
  await submit(page, { url: receiver.url });
  const first = await page.getByTestId("secret").textContent();
  expect(await value("select count(*)::int from private.webhook_secrets where strpos(secret, $1) > 0", first)).toBe(0);
  async function verified(index, secret) {
    await expect.poll(() => receiver.got.length).toBeGreaterThan(index);
    return new Webhook(secret).verify(receiver.got[index].body, receiver.got[index].headers);
  }

  await expect(
    sql(`select private.audit_workspace('${user.workspace}', 'member.added', null); select 1/0`),
  ).rejects.toThrow("zero");
  const member = await addMember(user);
  expect(await verified(0, first)).toMatchObject({
    type: "member.added",
    data: { id: member.id, workspace_id: user.workspace },
  });

  await click(page, "New secret");
  await click(page, "Replace secret");
  const second = await page.getByRole("dialog").getByTestId("secret").textContent();
  await click(page, "Done");
  await click(page, "Send a test");
  for (const secret of [first, second]) expect((await verified(1, secret)).type).toBe("webhook.test");

  await see(page.getByRole("listitem").filter({ hasText: "webhook.test" }), "HTTP 200");
  await sql("update private.webhook_secrets set expires_at = now() where expires_at < 'infinity'");
  await click(page, "Resend");
  await verified(2, second);
  await expect(verified(2, first)).rejects.toThrow();
  expect(receiver.got[2].headers["webhook-id"]).toBe(receiver.got[1].headers["webhook-id"]);
});

test("a failing endpoint is retried for a day, then switched off with a notice", async ({ receiver }) => {
  const user = await makePerson();
  receiver.status = 500;
  await subscribe(user, receiver.url);
  await addMember(user);
  const id = await value("select id from webhook_deliveries where workspace_id = $1", user.workspace);
  let waited = 0;
  await expect
    .poll(
      async () => {
        const [job] = await sql(
          "select id, extract(epoch from run_at - now())::int as wait from graphile_worker.jobs where key = $1 and run_at > now()",
          `delivery:${id}`,
        );
        waited += job?.wait ?? 0;
        if (job)
          await sql(
            "select graphile_worker.reschedule_jobs(array[$1::bigint], run_at => now()), pg_notify('jobs:insert', '{\"count\":1}')",
            job.id,
          );
        return value("select state from webhook_deliveries where id = $1", id);
      },
      { intervals: [100], timeout: 40_000 },
    )
    .toBe("failed");
  expect([receiver.got.length, Math.floor(waited / 3600)]).toEqual([9, 24]);
  await mailTo(user.email, /switched off/);
  await addMember(user);

  // What happens while it is off is kept unsent, and can be resent.
  const missed = () =>
    value(
      "select id from webhook_deliveries where workspace_id = $1 and id <> $2 and state = 'failed'",
      user.workspace,
      id,
    );
  await expect.poll(missed).toBeDefined();
  expect(receiver.got).toHaveLength(9);
  receiver.status = 200;
  await sql("update webhooks set is_enabled = true where workspace_id = $1", user.workspace);
  await act("resendDelivery", { workspace: user.workspace, id: await missed() }, { as: user });
  await expect.poll(() => receiver.got).toHaveLength(10);
});

test("a delivery names its sender, waits as long as Retry-After asks, and stops for good at a 410", async () => {
  const [user, agents] = [await makePerson(), []];
  const answers = [{ status: 429, headers: { "retry-after": "7200" } }, { status: 410 }];
  const { url, stop } = await serve(
    (request) => (agents.push(request.headers.get("user-agent")), new Response(null, answers.shift())),
  );
  await subscribe(user, url);
  await addMember(user);
  const waits = `select round(extract(epoch from run_at - now()) / 3600)::int from graphile_worker.jobs where queue_name in (select 'webhooks:' || id from webhooks where workspace_id = $1)`;
  await expect.poll(() => value(waits, user.workspace)).toBe(2);
  await addMember(user);
  expect((await mailTo(user.email, /switched off/)).text).toContain("410");
  expect(agents).toEqual(Array(2).fill(expect.stringContaining(`/1 (+${process.env.APP_URL})`)));
  await stop();
});

test("a slow endpoint holds up neither mail, other tenants nor its workspace's other endpoints", async ({
  receiver,
}) => {
  const [slow, other, email] = [await makePerson(), await makePerson(), newEmail()];
  await subscribe(slow, `${receiver.url}/slow`);
  await subscribe(slow, `${receiver.url}/sibling`);
  await subscribe(other, `${receiver.url}/other`);
  await times(30, () => addMember(slow));
  await addMember(other);
  await act("signUp", { email });
  await mailTo(email);
  const countAt = (path) => receiver.got.filter(({ pathname }) => pathname === path).length;
  await expect.poll(() => [countAt("/other"), countAt("/sibling")]).toEqual([1, 30]);
  expect(countAt("/slow")).toBeLessThan(4);
  // Once it has timed out, its backlog goes behind everyone's.
  const ahead = `select count(*)::int from graphile_worker.jobs join webhooks h on queue_name = 'webhooks:' || h.id
    where workspace_id = $1 and priority = 0`;
  await expect.poll(() => value(ahead, slow.workspace), { timeout: 20_000 }).toBeLessThan(3);
  await sql("delete from webhooks where workspace_id = $1", slow.workspace);
});
