import Stripe from "stripe";
import { html, serve } from "./server";
import { newId, PARAMETERS, subscriptionTo } from "./stripe-objects";
import { Refusal, routesFor } from "./stripe-routes";

/** a[b][0]=true as { a: { b: [true] } }. Metadata stays text. */
function nested(text) {
  const form = {};
  for (const [name, value] of new URLSearchParams(text)) {
    const path = name.match(/[^[\]]+/g);
    const holder = path
      .slice(0, -1)
      .reduce((at, key, index) => (at[key] ??= /^\d+$/.test(path[index + 1]) ? [] : {}), form);
    holder[path.at(-1)] = /^(true|false)$/.test(value) && !path.includes("metadata") ? value === "true" : value;
  }
  return form;
}

const failure = (status, type, message, code?) => ({
  status,
  body: JSON.stringify({ error: { type, message, code } }),
});

/**
 * The parts of Stripe's API, Checkout and Customer Portal that the app uses. It sends an event only when told to.
 * `isDown` fails every call, and a call that is named in `failOnce` fails once, as a fault inside Stripe would.
 */
export async function startStripe({ managesPayments = false } = {}) {
  const keys = { STRIPE_SECRET_KEY: newId("sk_test"), STRIPE_WEBHOOK_SECRET: newId("whsec") };
  const liveKey = newId("sk_live");
  const lists = {
    products: [],
    prices: [],
    customers: [],
    sessions: [],
    subscriptions: [],
    portals: [],
    endpoints: [],
  };
  const state = { isDown: false, failOnce: new Set(), managesPayments, orders: new Map(), prorations: [], ...lists };
  const answered = new Map();

  function pay(id) {
    const [session, order] = [state.sessions.find((one) => one.id === id), state.orders.get(id)];
    if (session.status !== "open") return new Response("This Checkout has ended.", { status: 410 });
    const [{ price, quantity }] = order.line_items;
    const bought = state.prices.find(({ id }) => id === price);
    const made = subscriptionTo(
      bought,
      session.customer,
      Number(order.subscription_data?.trial_period_days),
      Number(quantity),
    );
    state.subscriptions.unshift({ ...made, livemode: session.livemode });
    session.status = "complete";
    return Response.redirect(session.success_url, 303);
  }

  function run(call, id, form, livemode) {
    if (state.failOnce.delete(call)) return failure(500, "api_error", "An unknown error occurred");
    try {
      return { status: 200, body: JSON.stringify(routesFor(state, livemode, url)[call](form, id)) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return failure(error.status, "invalid_request_error", error.message, error.code);
    }
  }

  function answer({ method, headers }, path, text) {
    const secret = headers.get("authorization")?.replace("Bearer ", "");
    if (state.isDown) return failure(500, "api_error", "api_error");
    if (secret !== keys.STRIPE_SECRET_KEY && secret !== liveKey)
      return failure(401, "invalid_request_error", "Invalid API Key provided");
    const id = /\/((cs|sub|si|cus|bpc|we)_\w+|(?<=products\/).+)/.exec(path)?.[1];
    const [call, form] = [`${method} ${id ? path.replace(id, ":id") : path}`, nested(text)];
    if (!PARAMETERS[call]) return failure(404, "invalid_request_error", `Unrecognized request URL (${call})`);
    // docs.stripe.com/error-codes#parameter-unknown
    const unknown = Object.keys(form).find((name) => !PARAMETERS[call].includes(name));
    if (unknown)
      return failure(400, "invalid_request_error", `Received unknown parameter: ${unknown}`, "parameter_unknown");

    // docs.stripe.com/api/idempotent_requests: the first result is saved, a 500 too, and other parameters are refused.
    const key = `${secret} ${(method === "POST" && headers.get("idempotency-key")) || newId("none")}`;
    if (!answered.has(key)) answered.set(key, { asked: path + text, ...run(call, id, form, secret === liveKey) });
    return answered.get(key).asked === path + text
      ? answered.get(key)
      : failure(400, "idempotency_error", "Keys can only be used with the same parameters");
  }

  const { url, stop } = await serve(async (request, { pathname, search }) => {
    if (pathname === "/portal") return html("Customer portal");
    if (pathname.startsWith("/pay/"))
      return request.method === "POST"
        ? pay(pathname.slice(5))
        : html('<form method="post"><button>Pay</button></form>');
    const { status, body } = answer(request, pathname.slice(3), (await request.text()) || search);
    return new Response(body, { status });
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

  return Object.assign(state, { stop, event, liveKey, env: { ...keys, STRIPE_API_URL: url } });
}
