import Stripe from "stripe";
import { html, serve } from "./server";
import { newId, priceFrom, sessionFrom, subscriptionTo } from "./stripe-objects";

/** The parts of Stripe's API, Checkout and Customer Portal that the app uses. It sends an event only when told to. */
export async function startStripe() {
  const keys = { STRIPE_SECRET_KEY: newId("sk_test"), STRIPE_WEBHOOK_SECRET: newId("whsec") };
  const state = { isDown: false, products: [], prices: [], customers: [], sessions: [], subscriptions: [] };
  const [answered, orders] = [new Map(), new Map()];
  const add = (list, item) => (list.unshift(item), item);
  const list = (data) => ({ object: "list", data, has_more: false });
  const change = (items, id, changes) =>
    Object.assign(
      items.find((item) => item.id === id),
      changes,
    );

  const routes = {
    "GET /products": (form) => list(state.products.filter(({ id }) => id === form["ids[0]"])),
    "POST /products": (form) => add(state.products, form),
    "GET /prices": (form) => list(state.prices.filter(({ lookup_key }) => lookup_key === form["lookup_keys[0]"])),
    "POST /prices": (form) => add(state.prices, priceFrom(form)),
    "POST /customers": (form) =>
      add(state.customers, { id: newId("cus"), metadata: { workspace_id: form["metadata[workspace_id]"] } }),
    "GET /checkout/sessions": (form) =>
      list(
        state.sessions.filter(
          ({ customer, status }) => customer === form.customer && status === (form.status ?? status),
        ),
      ),
    "POST /checkout/sessions": (form) => (
      orders.set(add(state.sessions, sessionFrom(form, url)).id, form),
      state.sessions[0]
    ),
    "POST /checkout/sessions/:id/expire": (_form, id) => change(state.sessions, id, { status: "expired" }),
    "GET /subscriptions": (form) => list(state.subscriptions.filter(({ customer }) => customer === form.customer)),
    "DELETE /subscriptions/:id": (_form, id) => change(state.subscriptions, id, { status: "canceled" }),
    "POST /billing_portal/sessions": () => ({ url: `${url}/portal` }),
  };

  function pay(id) {
    const [session, order] = [change(state.sessions, id, { status: "complete" }), orders.get(id)];
    const price = state.prices.find(({ id }) => id === order["line_items[0][price]"]);
    add(
      state.subscriptions,
      subscriptionTo(price, session.customer, Number(order["subscription_data[trial_period_days]"])),
    );
    return Response.redirect(session.success_url, 303);
  }

  const { url, stop } = await serve(async (request, { pathname, search }) => {
    const id = /(cs|sub)_\w+/.exec(pathname)?.[0];
    if (pathname === "/portal") return html("Customer portal");
    if (pathname.startsWith("/pay/"))
      return request.method === "POST" ? pay(id) : html('<form method="post"><button>Pay</button></form>');

    const fail = (status, type) => Response.json({ error: { type, message: type } }, { status });
    if (state.isDown) return fail(500, "api_error");
    if (request.headers.get("authorization") !== `Bearer ${keys.STRIPE_SECRET_KEY}`)
      return fail(401, "invalid_request_error");
    const [text, key] = [(await request.text()) || search, request.headers.get("idempotency-key") ?? newId("none")];
    const route = routes[`${request.method} ${pathname.slice(3).replace(id, ":id")}`];
    if (!answered.has(key))
      answered.set(key, { text, body: JSON.stringify(route(Object.fromEntries(new URLSearchParams(text)), id)) });
    return answered.get(key).text === text ? new Response(answered.get(key).body) : fail(400, "idempotency_error");
  });

  /** A signed request for an event, as Stripe would post it. */
  function event(type, object) {
    const body = JSON.stringify({ id: newId("evt"), object: "event", type, data: { object } });
    return {
      method: "POST",
      body,
      headers: {
        "stripe-signature": Stripe.webhooks.generateTestHeaderString({
          payload: body,
          secret: keys.STRIPE_WEBHOOK_SECRET,
        }),
      },
    };
  }

  return Object.assign(state, { stop, event, env: { ...keys, STRIPE_API_URL: url } });
}
