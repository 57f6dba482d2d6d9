import type { Task } from "graphile-worker";
import type Stripe from "stripe";
import { z } from "zod";
import type { Sql } from "../jobs/task";
import { log } from "../log";
import { planOf } from "./catalog";
import { BILLING, OPTIONS } from "./plans";
import { closeCheckouts, findCustomer, statusOf, stripe, subscriptionsOf } from "./stripe";

interface Ours {
  is_live: boolean;
  name: string;
  members: number;
  /** The owners' addresses, the earliest first. */
  owners: string[];
}

const OURS = `
  select is_live, name, (select count(*)::int from public.memberships where workspace_id = w.id) as members,
    array(select email from public.memberships m join public.users u on u.id = user_id
      where workspace_id = w.id and role = 'owner' order by m.created_at) as owners
  from public.subscriptions join public.workspaces w on w.id = workspace_id where customer_id = $1`;

const SAVE = `
  with before as (select plan, status from public.subscriptions where customer_id = $1),
  saved as (
    update public.subscriptions set plan = $2, status = $3, renews_at = to_timestamp($4), cancels_at = to_timestamp($5),
      grace_ends_at = case when $3 = 'past_due' then coalesce(grace_ends_at, now() + make_interval(days => $6)) end,
      seat_price = $7, is_live = is_live or $8, price = $9, owed = $10
    where customer_id = $1 returning *
  )
  select private.audit_workspace(workspace_id, 'subscription.changed', null, jsonb_build_object('plan', s.plan, 'status', s.status))
  from saved s, before b where (s.plan, s.status) is distinct from (b.plan, b.status)`;

/** The item that sells one of our plans. Others, such as an add-on from the dashboard, may stand beside it. */
async function plannedItem(subscription?: Stripe.Subscription) {
  for (const item of subscription?.items.data ?? []) {
    const plan = await planOf(item.price);
    if (plan) return { item, plan };
  }
  return { item: subscription?.items.data[0], plan: undefined };
}

const owedOn = (invoice?: Stripe.Subscription["latest_invoice"]) =>
  typeof invoice === "object" && invoice?.status === "open"
    ? { amount: invoice.amount_remaining, currency: invoice.currency }
    : null;

async function save(query: Sql, customer: string, isLive: boolean, current?: Stripe.Subscription) {
  const { item, plan } = await plannedItem(current);
  const cancelsAt = current?.cancel_at ?? (current?.cancel_at_period_end ? item?.current_period_end : null);
  const unit = item && {
    amount: item.price.unit_amount,
    currency: item.price.currency,
    interval: item.price.recurring?.interval,
  };
  const seat = item?.price.metadata.per_seat === "true" ? unit : null;
  const amounts = [item && { ...unit, quantity: item.quantity }, owedOn(current?.latest_invoice)];
  const status = current && statusOf(current);
  await query(SAVE, [
    customer,
    plan,
    status,
    item?.current_period_end,
    cancelsAt,
    BILLING.graceDays,
    seat,
    isLive,
    ...amounts,
  ]);
  await query("select private.give_notices($1, $2)", [customer, OPTIONS.notices]);
  return { item, plan, status };
}

/** A name that the payer gave for their invoices stays, and so does the address of any present owner. */
async function describeCustomer({ id, name, email, metadata }: Stripe.Customer, ours: Ours) {
  const changes = {
    ...(name !== ours.name &&
      (!name || name === metadata.workspace_name) && { name: ours.name, metadata: { workspace_name: ours.name } }),
    ...(ours.owners[0] && !ours.owners.includes(email ?? "") && { email: ours.owners[0] }),
  };
  if (Object.keys(changes).length) await stripe().customers.update(id, changes);
}

/**
 * Copies a customer's subscription from Stripe, and then tells Stripe our seats, name and address. Each run sets the whole
 * truth, and a customer's runs take turns, so neither their order nor an outage matters. If the workspace is gone, it cancels.
 */
export const syncCustomer: Task = async (payload, { query }) => {
  const { customer: id } = z.object({ customer: z.string() }).parse(payload);
  const [ours] = (await query<Ours>(OURS, [id])).rows;
  const customer = await findCustomer({ customer_id: id, is_live: ours?.is_live });
  // Its id is kept until the next checkout, so that a key that was set by mistake loses nothing.
  if (!customer) return void (await save(query, id, false));

  const { all, live } = await subscriptionsOf(id);
  if (!ours) {
    await closeCheckouts(id);
    for (const subscription of live) await stripe().subscriptions.cancel(subscription.id);
    return;
  }

  const current = live.find((one) => ["active", "trialing"].includes(statusOf(one))) ?? live[0] ?? all[0];
  const { item, plan, status = "" } = await save(query, id, customer.livemode, current);
  if (live.length && !plan) log.error({ customer: id }, "a subscription's product is none of our plans");

  // A price that says neither is not ours to count for.
  const quantity = { true: ours.members, false: 1 }[item?.price.metadata.per_seat ?? ""];
  if (["active", "trialing", "past_due"].includes(status)) {
    await closeCheckouts(id);
    if (item && quantity && item.quantity !== quantity)
      await stripe().subscriptionItems.update(item.id, { quantity, proration_behavior: "create_prorations" });
  }
  await describeCustomer(customer, ours);
};
