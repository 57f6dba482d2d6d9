// The app's billing code against the stand-in, on a stack of its own, since plans limit every workspace in a database.
import Stripe from "stripe";
import { afterAll, afterEach, describe, expect, test } from "vitest";
import { config } from "@/lib/config";
import { startStack, TEST_NOTES } from "@/scripts/stack";
import { startStripe } from "@/tests/stand-ins/stripe";
import {
  dataApi,
  jobHelpers,
  makeMember,
  makeTeam,
  makeUser,
  rpc,
  scopeOf,
  sql,
  times,
  value,
} from "@/tests/support/data";
import { env } from "../env";
import { isUnlocked, requireUnlock } from "../guard/unlock";
import { checkoutUrl, portalUrl } from "./checkout";
import { giveNotices, publishPlans } from "./jobs";
import { noticeAt, noticeMail } from "./notices";
import { lookupKey, OPTIONS, PLANS, UNLOCKS } from "./plans";
import { differences, EVENTS } from "./setup";
import { stripe as client } from "./stripe";
import { syncCustomer } from "./sync";

const [stack, stripe] = [await startStack({ sqlFile: TEST_NOTES }), await startStripe({ managesPayments: true })];
Object.assign(process.env, stack.env, stripe.env);
afterAll(() => Promise.all([stack.stop(), stripe.stop()]));

const PLAIN = {
  perSeat: [],
  tax: false,
  managedPayments: false,
  promotionCodes: false,
  trialWithoutCard: false,
  notices: false,
};
async function setUp(options = {}) {
  Object.assign(OPTIONS, PLAIN, options);
  for (const { mend } of await differences()) await mend?.();
}

/** As a restart with another key would. */
const useKey = (value) => Object.defineProperty(env(), "STRIPE_SECRET_KEY", { value });

await publishPlans();
afterEach(() => useKey(stripe.env.STRIPE_SECRET_KEY));

async function team(owner?) {
  const user = owner ?? (await makeUser());
  const workspace = await makeTeam(user);
  const scope = await scopeOf(user, workspace);
  const row = async () => (await sql("select * from subscriptions where workspace_id = $1", workspace))[0];
  const sync = async () => syncCustomer({ customer: (await row()).customer_id }, jobHelpers);
  const checkout = (plan = "pro") => checkoutUrl(scope, plan, "month");
  async function subscribe(changes = {}) {
    await fetch(await checkout(), { method: "POST", redirect: "manual" });
    const subscription = Object.assign(stripe.subscriptions[0], changes);
    await sync();
    return subscription;
  }
  return {
    user,
    workspace,
    scope,
    row,
    sync,
    checkout,
    subscribe,
    plan: () => value("select (private.plan_of($1)).id", workspace),
  };
}

const orderAt = (url) => stripe.orders.get(url.split("/").at(-1));
const queued = (task, text) =>
  sql(
    "select p.id, payload from graphile_worker._private_jobs p join graphile_worker.jobs using (id) where task_identifier = $1 and payload::text like '%' || $2 || '%' order by 1",
    task,
    text,
  );

test("the stand-in replays a failure, and refuses changed or unknown parameters", async () => {
  const create = (params) => client().customers.create(params, { idempotencyKey: "one" });
  stripe.failOnce.add("POST /customers");
  for (let turn = 0; turn < 2; turn++) await expect(create({})).rejects.toBeInstanceOf(Stripe.errors.StripeAPIError);
  await expect(create({ name: "Other" })).rejects.toBeInstanceOf(Stripe.errors.StripeIdempotencyError);
  await expect(create({ colour: "red" })).rejects.toMatchObject({ code: "parameter_unknown" });
});

describe("setting up", () => {
  test("an unprefixed price is sold only if it is this app's, and another app's is left alone", async () => {
    const early = (plan, name, unit_amount) =>
      client()
        .products.create({ id: `plan_${plan}`, name })
        .then(({ id }) =>
          client().prices.create({
            product: id,
            currency: "usd",
            unit_amount,
            recurring: { interval: "month" },
            lookup_key: `${plan}_monthly`,
            metadata: { plan },
          }),
        );
    const [ours, theirs] = [
      await early("pro", `${config.name} ${PLANS.pro.name}`, 1),
      await early("team", "Another app", 1),
    ];
    const buyer = await team();
    await expect(buyer.checkout("team")).rejects.toThrow("billing:setup");
    expect((await buyer.subscribe()).items.data[0].price.id).toBe(ours.id);

    await setUp();
    expect(stripe.prices.find(({ id }) => id === theirs.id).lookup_key).toBe("team_monthly");
    expect(stripe.products.map(({ id }) => id).sort()).toEqual(
      [`${OPTIONS.prefix}_plan_team`, "plan_pro", "plan_team"].sort(),
    );
    await buyer.sync();
    expect([await buyer.plan(), await differences()]).toEqual(["pro", []]);
  });

  test("the portal sells the present prices, charges for an upgrade and keeps a trial, even among many portals", async () => {
    const [ours] = stripe.portals;
    for (let n = 0; n < 120; n++) stripe.portals.unshift({ id: `bpc_other${n}`, metadata: {} });
    await setUp({ perSeat: ["pro"] });
    const update = ours.features.subscription_update;
    expect(update).toMatchObject({ proration_behavior: "always_invoice", trial_update_behavior: "continue_trial" });
    expect(update.products.flatMap(({ prices }) => prices).sort()).toEqual(
      stripe.prices
        .filter(({ lookup_key }) => lookup_key?.startsWith(`${OPTIONS.prefix}_`))
        .map(({ id }) => id)
        .sort(),
    );
    expect(await portalUrl((await team()).scope)).toContain(ours.id);
  });

  test("a changed price, portal or endpoint is a difference, and is mended", async () => {
    await setUp();
    stripe.prices.find(({ lookup_key }) => lookup_key === lookupKey("pro", "year")).unit_amount = 1;
    stripe.endpoints.push({
      id: "we_1",
      url: `${env().APP_URL}/api/stripe`,
      status: "enabled",
      enabled_events: ["charge.refunded"],
    });
    expect((await differences()).map(({ name }) => name)).toEqual([lookupKey("pro", "year"), "portal", "webhook"]);
    await setUp();
    expect(stripe.endpoints[0].enabled_events).toEqual(["charge.refunded", ...EVENTS]);
    stripe.portals.at(-1).features.subscription_update.proration_behavior = "none";
    expect((await differences()).map(({ name }) => name)).toEqual(["portal"]);
  });
});

describe("checkout", () => {
  test.each(["POST /customers", "POST /checkout/sessions"])("works again after one 500 from %s", async (call) => {
    await setUp();
    const { checkout } = await team();
    stripe.failOnce.add(call);
    await expect(checkout()).rejects.toMatchObject({ statusCode: 500 });
    expect(await checkout()).toContain("/pay/");
  });

  test("an open one is not used after a change of price, nor beside a subscription", async () => {
    await setUp();
    const buyer = await team();
    const first = await buyer.checkout();
    await setUp({ perSeat: ["pro"] });
    const second = await buyer.checkout();
    expect([first === second, (await fetch(first, { method: "POST" })).status]).toEqual([false, 410]);
    stripe.subscriptions.unshift({
      ...stripe.subscriptions[0],
      id: "sub_byhand",
      customer: (await buyer.row()).customer_id,
    });
    expect([await buyer.checkout(), (await fetch(second, { method: "POST" })).status]).toEqual([
      expect.stringContaining("/portal"),
      410,
    ]);
  });

  test("asks for tax, a tax id and a promotion code only when told to, and leaves tax to Managed Payments", async () => {
    const order = async (options) => (await setUp(options), orderAt(await (await team()).checkout()));
    expect(Object.keys(await order({})).filter((name) => /tax|promotion|collection/.test(name))).toEqual([]);
    const taxed = await order({ tax: "exclusive", promotionCodes: true });
    expect(taxed).toMatchObject({
      automatic_tax: { enabled: true },
      tax_id_collection: { enabled: true },
      allow_promotion_codes: true,
    });
    expect(stripe.prices.find(({ id }) => id === taxed.line_items[0].price).tax_behavior).toBe("exclusive");
    expect((await order({ tax: "exclusive", managedPayments: true })).managed_payments).toEqual({ enabled: true });
  });

  test("a trial without a card is had once by an owner, however many workspaces they open at once", async () => {
    await setUp({ trialWithoutCard: true });
    const owner = await makeUser();
    const urls = await Promise.all((await times(3, () => team(owner))).map(({ checkout }) => checkout()));
    expect(orderAt(urls[0])).toMatchObject({ payment_method_collection: "if_required" });
    const paid = await Promise.all(
      urls.map(async (url) => (await fetch(url, { method: "POST", redirect: "manual" })).status),
    );
    expect(paid.sort()).toEqual([303, 410, 410]);
    expect(orderAt(await (await team(owner)).checkout())).not.toHaveProperty("subscription_data");
    expect(orderAt(await (await team()).checkout())).toHaveProperty("subscription_data");
  });
});

describe("a customer", () => {
  test.each(["was deleted", "is of test mode"])("that %s loses its plan, and is replaced at checkout", async (fate) => {
    await setUp();
    const buyer = await team();
    const { customer } = await buyer.subscribe();
    if (fate === "was deleted") stripe.customers.find(({ id }) => id === customer).deleted = true;
    else await (useKey(stripe.liveKey), setUp());
    await buyer.sync();
    expect(await buyer.plan()).toBe("free");
    expect([(await buyer.subscribe()).customer === customer, await buyer.plan()]).toEqual([false, "pro"]);
  });

  test("of live mode is neither cleared nor replaced under a test key", async () => {
    await (useKey(stripe.liveKey), setUp());
    const buyer = await team();
    await buyer.subscribe();
    useKey(stripe.env.STRIPE_SECRET_KEY);
    for (const attempt of [buyer.sync, buyer.checkout]) await expect(attempt()).rejects.toThrow("is a test key");
    expect(await buyer.plan()).toBe("pro");
  });

  test("has the workspace's name, unless the payer gave another, and a present owner's address", async () => {
    await setUp();
    const buyer = await team();
    const { customer: id } = await buyer.subscribe();
    const customer = stripe.customers.find((one) => one.id === id);
    expect(customer).toMatchObject({ name: "Test team", email: buyer.user.email });
    const heir = await makeMember(buyer.workspace, "owner");
    await sql("delete from memberships where workspace_id = $1 and user_id = $2", buyer.workspace, buyer.user.id);
    await sql("update users set email = 'new-' || email where id = $1", heir.id);
    const rename = (name) =>
      sql("update workspaces set name = $2 where id = $1", buyer.workspace, name).then(buyer.sync);
    await rename("Renamed");
    expect([customer, (await queued("sync_customer", id)).length]).toMatchObject([
      { name: "Renamed", email: `new-${heir.email}` },
      4,
    ]);
    customer.name = "Legal name";
    await rename("Again");
    expect(customer.name).toBe("Legal name");
  });
});

describe("a subscription", () => {
  test("at a price from the dashboard has its product's plan, and keeps its quantity", async () => {
    await setUp();
    const buyer = await team();
    const [item] = (await buyer.subscribe()).items.data;
    Object.assign(item, {
      quantity: 7,
      price: { ...item.price, id: "price_byhand", product: `${OPTIONS.prefix}_plan_team`, metadata: {} },
    });
    await buyer.sync();
    expect([await buyer.plan(), item.quantity]).toEqual(["team", 7]);
  });

  test("whose first debit bounced is not paid, and is replaced at the next checkout, with no second trial", async () => {
    const buyer = await team();
    const bounced = await buyer.subscribe({ status: "active" });
    bounced.latest_invoice.status = "void";
    await buyer.sync();
    expect(await buyer.plan()).toBe("free");
    expect([orderAt(await buyer.checkout()).subscription_data, bounced.status]).toEqual([undefined, "canceled"]);
  });

  test("counts its seats right after simultaneous joins and leaves during an outage, and a flat one never does", async () => {
    await setUp();
    const flat = await team();
    const [flatItem] = (await flat.subscribe()).items.data;
    await setUp({ perSeat: ["pro"] });
    const buyer = await team();
    const early = await times(2, () => makeMember(buyer.workspace, "viewer"));
    const { items, customer } = await buyer.subscribe();
    expect(items.data[0].quantity).toBe(3);

    stripe.isDown = true;
    const removals = early.map(({ id }) =>
      rpc(buyer.user, "remove_member", { p_workspace_id: buyer.workspace, p_user_id: id }),
    );
    const [removed] = await Promise.all([Promise.all(removals), times(5, () => makeMember(buyer.workspace, "viewer"))]);
    await expect(buyer.sync()).rejects.toThrow();
    stripe.isDown = false;
    expect([removed.map(({ ok }) => ok), (await queued("sync_customer", customer)).length]).toEqual([[true, true], 7]);
    await makeMember(flat.workspace, "viewer");
    await Promise.all([buyer.sync(), flat.sync()]);
    expect([items.data[0].quantity, flatItem.quantity, stripe.prorations]).toEqual([6, 1, ["create_prorations"]]);
  });

  test("gives one mail and a notice as its trial nears its end, as a payment fails and as it lapses", async () => {
    await setUp({ notices: true });
    const buyer = await team();
    const subscription = await buyer.subscribe();
    const asOwner = { id: buyer.workspace, role: "owner", permissions: ["billing:manage"] };
    let count = 0;
    async function expectTold(subject, words) {
      for (let turn = 0; turn < 2; turn++) await giveNotices({}, jobHelpers).then(buyer.sync);
      const mails = await queued("send_mail", buyer.workspace);
      expect(mails).toHaveLength(subject ? ++count : count);
      if (subject)
        expect(await noticeMail({ ...mails.at(-1).payload, sql: jobHelpers.query })).toMatchObject({
          subject,
          paragraphs: [expect.any(String), expect.stringContaining(words)],
        });
      expect((await noticeAt("top", buyer.scope, asOwner))?.text).toEqual(words && expect.stringContaining(words));
    }
    await expectTold();
    subscription.items.data[0].current_period_end = Math.floor(Date.now() / 1000) + 86_400;
    await expectTold("Your trial is about to end", "The trial ends on");
    subscription.status = "past_due";
    await expectTold("A payment failed", "to keep your plan");
    await sql("update subscriptions set grace_ends_at = now() where workspace_id = $1", buyer.workspace);
    await expectTold("Your plan has lapsed", "to get your plan back");
    for (const [status, words] of [["unpaid", "no longer being tried"], ["paused", "Resume it"], ["active"]]) {
      subscription.status = status;
      await expectTold(undefined, words);
    }
  });
});

test("one declaration locks a guard and a policy, with a 402, and tells nothing of another's workspace", async () => {
  await setUp();
  UNLOCKS.notes = { label: "notes", plans: ["pro"] };
  await publishPlans();
  await sql(
    `create policy "Needs a plan" on test_notes as restrictive for insert to authenticated with check (require_unlock(workspace_id, 'notes'))`,
  );
  const [buyer, stranger] = [await team(), await makeUser()];
  const write = async (as) =>
    (await dataApi(as, "POST", "test_notes", { workspace_id: buyer.workspace, title: "x" })).status;
  await expect(requireUnlock(buyer.scope, "notes")).rejects.toMatchObject({
    status: 402,
    message: expect.stringContaining("does not include notes"),
  });
  expect([await write(buyer.user), await write(stranger)]).toEqual([402, 403]);
  await buyer.subscribe();
  expect([await write(buyer.user), await isUnlocked(await scopeOf(stranger, buyer.workspace), "notes")]).toEqual([
    201,
    false,
  ]);
  await expect(requireUnlock(buyer.scope, "mistyped")).rejects.toThrow("No unlock is declared");
});
