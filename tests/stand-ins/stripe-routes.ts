// What each call does. Beside a rule is its page of docs.stripe.com.
import { newId, priceFrom, sessionFrom } from "./stripe-objects";

export class Refusal extends Error {
  constructor(status, message, code?) {
    super(message);
    Object.assign(this, { status, code });
  }
}

function refuseIf(isWrong, message) {
  if (isWrong) throw new Refusal(400, message);
}

/** The calls as a key of one mode sees them. /keys#test-live-modes: an object of one mode is not there in the other. */
export function routesFor(state, livemode, url) {
  const all = (kind) => state[kind].filter((item) => Boolean(item.livemode) === livemode);
  const add = (kind, item) => (state[kind].unshift(Object.assign(item, { livemode })), item);
  function find(kind, id, { evenDeleted = false } = {}) {
    const found = all(kind).find((item) => item.id === id && (evenDeleted || !item.deleted));
    if (found) return found;
    const [own, other] = livemode ? ["live", "test"] : ["test", "live"];
    const isElsewhere = state[kind].some((item) => item.id === id && !item.deleted);
    const hint = isElsewhere
      ? `; a similar object exists in ${other} mode, but a ${own} mode key was used to make this request.`
      : "";
    throw new Refusal(404, `No such ${kind.slice(0, -1)}: '${id}'${hint}`, "resource_missing");
  }
  /** /api/metadata: its keys are merged, and other fields replaced. */
  const update = (kind) => (form, id) =>
    Object.assign(find(kind, id), form, { metadata: { ...find(kind, id).metadata, ...form.metadata } });

  /** /api/pagination: ten at a time unless told, and a hundred at most. */
  function page(items, { limit = 10, starting_after }) {
    refuseIf(limit > 100, "Invalid limit: must be at most 100");
    const from = items.findIndex(({ id }) => id === starting_after) + 1;
    return {
      object: "list",
      data: items.slice(from, from + Number(limit)),
      has_more: items.length > from + Number(limit),
    };
  }
  const ofCustomer = (kind, { customer }) => (
    find("customers", customer),
    all(kind).filter((item) => item.customer === customer)
  );

  /** /api/customer_portal/configurations/object: the products are sent only when expanded. */
  const portal = (found, { expand }) =>
    expand || !found.features
      ? found
      : {
          ...found,
          features: {
            ...found.features,
            subscription_update: { ...found.features.subscription_update, products: undefined },
          },
        };

  function checkOrder(form) {
    const product = find("products", find("prices", form.line_items[0].price).product);
    find("customers", form.customer);
    // /payments/managed-payments/set-up: on by default for a new account, it needs a tax code and does the tax itself.
    const isManaged = form.managed_payments?.enabled ?? state.managesPayments;
    refuseIf(isManaged && !product.tax_code, "Invalid line_items[0]: the product tax code is missing.");
    refuseIf(
      isManaged && (form.automatic_tax || form.tax_id_collection),
      "Unsupported parameter with Managed Payments.",
    );
    // /tax/checkout and /tax/checkout/tax-ids: Checkout must be allowed to save these on an existing customer.
    refuseIf(
      form.automatic_tax?.enabled && form.customer_update?.address !== "auto",
      "Automatic tax requires a valid address on the Customer.",
    );
    refuseIf(
      form.tax_id_collection?.enabled && form.customer_update?.name !== "auto",
      "Tax ID collection requires updating the business name.",
    );
  }

  return {
    "GET /products": (form) =>
      page(
        all("products").filter(({ id }) => form.ids.includes(id)),
        form,
      ),
    "GET /products/:id": (_form, id) => find("products", id),
    "POST /products"(form) {
      refuseIf(
        all("products").some(({ id }) => id === form.id),
        "Product already exists.",
      );
      return add("products", { active: true, tax_code: null, metadata: {}, ...form });
    },
    "POST /products/:id": update("products"),
    "GET /prices": (form) =>
      page(
        all("prices")
          .filter(
            ({ lookup_key, active }) => form.lookup_keys.includes(lookup_key) && active === (form.active ?? active),
          )
          .map((price) => (form.expand ? { ...price, product: find("products", price.product) } : price)),
        form,
      ),
    // /products-prices/manage-prices#lookup-keys: a key is one price's in the whole account.
    "POST /prices"(form) {
      const holder = all("prices").find(({ lookup_key }) => lookup_key === form.lookup_key);
      find("products", form.product);
      refuseIf(holder && !form.transfer_lookup_key, "A price already uses that lookup key.");
      if (holder) holder.lookup_key = null;
      return add("prices", priceFrom(form));
    },
    "POST /customers": (form) => add("customers", { id: newId("cus"), name: null, email: null, metadata: {}, ...form }),
    // /api/customers/delete: a deleted one can still be retrieved, and nothing more.
    "GET /customers/:id": (_form, id) =>
      find("customers", id, { evenDeleted: true }).deleted ? { id, deleted: true } : find("customers", id),
    "POST /customers/:id": update("customers"),
    "GET /checkout/sessions": (form) =>
      page(
        ofCustomer("sessions", form).filter(({ status }) => status === (form.status ?? status)),
        form,
      ),
    "GET /checkout/sessions/:id": (_form, id) => find("sessions", id),
    "POST /checkout/sessions"(form) {
      checkOrder(form);
      const session = add("sessions", sessionFrom(form, url));
      state.orders.set(session.id, form);
      return session;
    },
    // /api/checkout/sessions/expire
    "POST /checkout/sessions/:id/expire"(_form, id) {
      refuseIf(
        find("sessions", id).status !== "open",
        'Only Checkout Sessions with a status in ["open"] can be expired.',
      );
      return Object.assign(find("sessions", id), { status: "expired", url: null });
    },
    // /api/subscriptions/list: cancelled ones only on request. /api/expanding_objects: otherwise an id.
    "GET /subscriptions": (form) =>
      page(
        ofCustomer("subscriptions", form)
          .filter(({ status }) => form.status === "all" || status !== "canceled")
          .map((one) => (form.expand ? one : { ...one, latest_invoice: one.latest_invoice.id })),
        form,
      ),
    "POST /subscriptions/:id": (form, id) => Object.assign(find("subscriptions", id), form),
    "DELETE /subscriptions/:id": (_form, id) => Object.assign(find("subscriptions", id), { status: "canceled" }),
    // /api/subscriptions/object: an incomplete or ended one cannot be changed.
    "POST /subscription_items/:id"({ quantity, proration_behavior = "create_prorations" }, id) {
      const { status, items } = all("subscriptions").find(({ items }) => items.data[0].id === id);
      refuseIf(/^(canceled|incomplete)/.test(status), `A subscription that is ${status} cannot be updated.`);
      state.prorations.push(proration_behavior);
      return Object.assign(items.data[0], { quantity: Number(quantity) });
    },
    "POST /billing_portal/sessions": ({ customer, configuration }) => (
      find("customers", customer),
      { url: `${url}/portal?configuration=${configuration ? find("portals", configuration).id : "default"}` }
    ),
    "GET /billing_portal/configurations": (form) =>
      page(
        all("portals").map((found) => portal(found, {})),
        form,
      ),
    "GET /billing_portal/configurations/:id": (form, id) => portal(find("portals", id), form),
    "POST /billing_portal/configurations": (form) => add("portals", { id: newId("bpc"), ...form }),
    "POST /billing_portal/configurations/:id": update("portals"),
    "GET /webhook_endpoints": (form) => page(all("endpoints"), form),
    "POST /webhook_endpoints/:id": ({ disabled, enabled_events }, id) =>
      Object.assign(find("endpoints", id), { enabled_events, status: disabled ? "disabled" : "enabled" }),
  };
}
