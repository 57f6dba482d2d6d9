import { formatPrice, PLANS } from "@/lib/billing/plans";
import { startStripe } from "@/tests/stand-ins/stripe";
import { addKey, dataApi, join, makeMember, makeTeam, newEmail, sql, times, value } from "@/tests/support/data";
import { npmRun } from "@/tests/support/commands";
import { click, expect, expectAccessible, see, test } from "../support/fixtures";
import { act, api, fileForm, http, pdfOf } from "../support/http";
import { makePerson } from "../support/people";
import { startTestStack, switchTo } from "../support/stack";

const NOTE_LIMIT = 5;
const addNotes = (workspace, count) =>
  sql("insert into test_notes (workspace_id, title) select $1, 'Note' from generate_series(1, $2)", workspace, count);
const planOf = (workspace) => value("select (private.plan_of($1)).id", workspace);
const { limits } = PLANS.free;

test("without Stripe there are no billing pages and no limits", async () => {
  const as = await makePerson();
  for (const path of ["/pricing", `/w/${as.workspace}/settings/billing`])
    expect((await http(path, { as })).status).toBe(404);
  const workspace = await makeTeam(as);
  await times(limits.members, () => makeMember(workspace, "viewer"));
  expect((await act("inviteMember", { workspace, email: newEmail(), role: "viewer" }, { as })).status).toBe(200);
});

test.describe("with Stripe", () => {
  test.describe.configure({ mode: "default" });
  let stripe, stop;
  test.beforeAll(async () => {
    stripe = await startStripe({ managesPayments: true });
    const stack = await startTestStack(stripe.env);
    stack.own(stripe);
    stop = switchTo(stack);
    await sql("update private.plans set limits = limits || $1 where id = 'free'", { test_notes: NOTE_LIMIT });
    expect((await npmRun("billing:setup")).output).toContain("pro_monthly: created");
    // A reconciliation finds a payment with no event. So today's counts as done, and the setup's is waited for.
    await sql("select public.count_hit('schedule:reconcile_billing', 86400)");
    await expect
      .poll(() => sql("select from graphile_worker.jobs where task_identifier in ('tick', 'reconcile_billing')"))
      .toEqual([]);
  });
  test.afterAll(() => stop());

  const send = (type, object) => http("/api/stripe", stripe.event(`customer.subscription.${type}`, object));
  const checkout = (as, workspace, plan = "pro") => act("subscribe", { workspace, plan, interval: "month" }, { as });
  async function subscribed(as, workspace = as.workspace) {
    await fetch((await checkout(as, workspace)).leaveTo, { method: "POST", redirect: "manual" });
    return Object.assign(stripe.subscriptions[0], { status: "active" });
  }

  test("setting up again changes nothing", async () => {
    expect((await npmRun("billing:setup")).output.match(/: up to date/g)).toHaveLength(4);
    expect((await npmRun("doctor")).output).toContain("ok    Stripe");
    expect([stripe.products.length, stripe.prices.length]).toEqual([2, 4]);
  });

  test("an owner goes from trial through cancellation and an overdue payment back to Free, losing nothing", async ({
    page,
    user,
  }) => {
    await page.goto("/pricing");
    await see(page, "or $120 a year");
    await expectAccessible(page);
    await click(page, "Choose");
    await see(page, `1 of ${limits.members}`);
    await expectAccessible(page);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ fullPage: true, path: `${process.env.SCREENSHOTS}/billing.png` });
    await click(page, "Pay yearly");
    await click(page, "Pay");
    await see(page, "Waiting for the payment");
    expect(await planOf(user.workspace), "the return alone grants nothing").toBe("free");

    const [subscription] = stripe.subscriptions;
    await send("created", subscription);
    await see(page, "The trial ends on");
    await addNotes(user.workspace, NOTE_LIMIT + 10);
    await sql("select private.add_usage($1, 'storage', $2)", user.workspace, limits.storage + 1);
    async function after(changes, text) {
      await send("updated", Object.assign(subscription, changes));
      await expect(async () =>
        expect(await (await page.goto(`/w/${user.workspace}/settings/billing`)).text()).toContain(text),
      ).toPass();
    }
    await after({ status: "active", cancel_at_period_end: true }, "Ends on");
    await after({ status: "past_due", cancel_at_period_end: false }, "A payment is overdue");
    expect(await planOf(user.workspace)).toBe("pro");
    await sql("update subscriptions set grace_ends_at = now() where workspace_id = $1", user.workspace);
    await after({}, "to get your plan back");
    await click(page, "Manage subscription");
    await see(page, "Customer portal");

    const added = await dataApi(user, "POST", "test_notes", { workspace_id: user.workspace, title: "One more" });
    expect(added.body.message).toBe("The Free plan allows 5 test_notes. Upgrade to add more.");
    expect((await dataApi(user, "PATCH", "test_notes", { title: "Edited" })).ok).toBe(true);
    expect((await dataApi(user, "GET", "test_notes?title=eq.Edited")).body).toHaveLength(NOTE_LIMIT + 10);
  });

  test("many clicks make one customer and one open Checkout, and none once subscribed", async () => {
    const as = await makePerson();
    expect(new Set((await times(4, () => checkout(as, as.workspace))).map(({ leaveTo }) => leaveTo)).size).toBe(1);
    await checkout(as, as.workspace, "team");
    const customers = stripe.customers.filter(({ metadata }) => metadata.workspace_id === as.workspace);
    expect(stripe.sessions.filter(({ customer }) => customer === customers[0].id).map(({ status }) => status)).toEqual([
      "open",
      "expired",
    ]);
    expect(customers).toHaveLength(1);
    await subscribed(as);
    expect((await checkout(as, as.workspace)).leaveTo).toContain("/portal");
  });

  test("forged, repeated, reordered and missed events end in the right state", async () => {
    const [as, missed] = [await makePerson(), await makePerson()];
    const subscription = await subscribed(as);
    const updated = stripe.event("customer.subscription.updated", subscription);
    expect((await http("/api/stripe", { ...updated, body: `${updated.body} ` })).status).toBe(400);

    stripe.isDown = true;
    await times(2, () => http("/api/stripe", updated));
    const jobs = () =>
      sql("select last_error from graphile_worker.jobs where queue_name = $1", `stripe:${subscription.customer}`);
    await expect.poll(jobs).toEqual([{ last_error: expect.stringContaining("api_error") }]);
    expect([
      (await checkout(missed, missed.workspace)).status,
      (await http(`/w/${as.workspace}/settings/billing`, { as })).status,
    ]).toEqual([502, 200]);
    stripe.isDown = false;
    await expect.poll(() => planOf(as.workspace), { timeout: 30_000 }).toBe("pro");

    await send("created", { ...subscription, status: "incomplete" });
    await expect.poll(jobs).toEqual([]);
    expect(
      await sql(
        "select details from audit_events where workspace_id = $1 and action = 'subscription.changed'",
        as.workspace,
      ),
    ).toEqual([{ details: { plan: "pro", status: "active" } }]);

    await subscribed(missed);
    await sql("select graphile_worker.add_job('reconcile_billing')");
    await expect.poll(() => planOf(missed.workspace)).toBe("pro");
  });

  test("the owner of a suspended workspace is told that it is still charged for, and cancels", async ({
    page,
    user,
  }) => {
    const workspace = await makeTeam(user);
    const subscription = await subscribed(user, workspace);
    subscription.items.data[0].price = { ...subscription.items.data[0].price, metadata: { per_seat: "true" } };
    const admin = await makePerson();
    await join(workspace, admin, "admin");
    await expect.poll(() => subscription.items.data[0].quantity).toBe(2);
    await page.goto(`/w/${workspace}/settings/members`);
    await see(page, `Each person who joins adds ${formatPrice(PLANS.pro.prices.month)} a month`);

    await sql("update workspaces set suspended_at = now() where id = $1", workspace);
    expect((await act("cancelSubscription", { id: workspace }, { as: admin })).status).toBe(404);
    await page.reload();
    await click(page, "Cancel the subscription");
    await click(page, "Stop the charges");
    await see(page, "will not renew");
    expect(subscription.cancel_at_period_end).toBe(true);
  });

  test("a subscriber sees the price, and a cancellation while overdue shows its end and what is owed", async ({
    page,
    user,
  }) => {
    const subscription = await subscribed(user);
    const billing = `/w/${user.workspace}/settings/billing`;
    await send("created", subscription);
    await expect.poll(() => planOf(user.workspace)).toBe("pro");
    await page.goto(billing);
    await see(page, `${formatPrice(PLANS.pro.prices.month)} a month`);
    await page.goto(`${billing}/cancel?notice=cancelled`);
    await see(page, "has not confirmed a cancellation");

    // The portal cancels at the period's end, and the subscription stays past_due with its invoice open.
    Object.assign(subscription.latest_invoice, {
      status: "open",
      billing_reason: "subscription_cycle",
      amount_remaining: 1234,
    });
    await send("updated", Object.assign(subscription, { status: "past_due", cancel_at_period_end: true }));
    await expect
      .poll(() => value("select status from subscriptions where workspace_id = $1", user.workspace))
      .toBe("past_due");
    await page.goto(billing);
    await see(page, /is cancelled, and ends on .*12\.34 is still owed/);
  });

  test("someone who cannot upgrade is told whom to ask", async () => {
    const [owner, admin] = [await makePerson(), await makePerson()];
    const workspace = await makeTeam(owner);
    await join(workspace, admin, "admin");
    await addNotes(workspace, NOTE_LIMIT);
    const add = async (as) =>
      (await dataApi(as, "POST", "test_notes", { workspace_id: workspace, title: "One more" })).body.message;
    expect([await add(owner), await add(admin)]).toEqual([
      expect.stringContaining("Upgrade to"),
      expect.stringContaining("Ask an owner"),
    ]);
  });

  test("deleting a workspace cancels its subscription", async () => {
    const as = await makePerson();
    const workspace = await makeTeam(as, "Going");
    const subscription = await subscribed(as, workspace);
    await act("deleteWorkspace", { workspace, name: "Going" }, { as });
    await expect.poll(() => subscription.status).toBe("canceled");
  });

  test("the database holds each limit: at once, for rows, requests, members and files", async () => {
    const as = await makePerson();
    await addNotes(as.workspace, NOTE_LIMIT - 2);
    const results = await times(10, () =>
      dataApi(as, "POST", "test_notes", { workspace_id: as.workspace, title: "x" }),
    );
    expect(results.map(({ status }) => status).sort()).toEqual([201, 201, ...Array(8).fill(402)]);
    expect((await api(await addKey(as), "GET", "/me")).headers.get("ratelimit-policy")).toContain(
      `q=${limits.apiRate};`,
    );

    await sql("select private.add_usage($1, 'storage', $2)", as.workspace, limits.storage - 10);
    const upload = await http(`/api/w/${as.workspace}/uploads`, { as, method: "POST", body: fileForm(pdfOf(11)) });
    expect(await upload.json()).toMatchObject({ status: 402, upgrade: expect.stringContaining("/settings/billing") });

    const workspace = await makeTeam(as);
    const joined = await times(5, () =>
      makeMember(workspace, "viewer").then(
        () => true,
        () => false,
      ),
    );
    expect(joined.filter(Boolean)).toHaveLength(limits.members - 1);
    expect(await act("inviteMember", { workspace, email: newEmail(), role: "viewer" }, { as })).toMatchObject({
      message: expect.stringContaining("allows 3 members"),
      link: { href: `/w/${workspace}/settings/billing` },
    });
  });

  // Last, since it leaves this stack with no plans.
  test("--off lifts every limit, and with --dry-run it lifts none", async () => {
    const countPlans = () => value("select count(*)::int from private.plans");
    expect((await npmRun("billing:setup", ["--off", "--dry-run"])).output).toContain("No plan would limit anything");
    expect(await countPlans()).toBe(Object.keys(PLANS).length);
    expect((await npmRun("billing:setup", ["--off"])).output).toContain("No plan limits anything");
    expect(await countPlans()).toBe(0);
  });
});
