import { unwrap } from "../db/result";
import { service } from "../db/service";
import { env } from "../env";
import { AppError } from "../errors";
import { readText } from "../guard/body";
import { stripe } from "./stripe";

/** An event only says whom to look at. A job then asks Stripe how things stand, so order and repeats do not matter. */
export async function receiveStripeEvent(request: Request) {
  const { webhooks } = stripe();
  const event = await webhooks
    .constructEventAsync(
      await readText(request, 1024 * 1024),
      request.headers.get("stripe-signature") ?? "",
      env().STRIPE_WEBHOOK_SECRET!,
    )
    .catch(() => Promise.reject(new AppError(400, "The signature does not match, or is too old.")));
  const object = event.data.object as { id?: string; customer?: unknown };
  const customer = event.type === "customer.deleted" ? object.id : object.customer;
  if (typeof customer === "string")
    await unwrap(service().rpc("record_stripe_event", { p_id: event.id, p_customer_id: customer }));
  return Response.json({ received: true });
}
