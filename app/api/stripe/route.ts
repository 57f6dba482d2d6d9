import { receiveStripeEvent } from "@/lib/billing/webhook";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

// Unlimited, because Stripe sends in bursts and a forged request is refused before it reaches the database.
export const POST = route({ access: "public", crossOrigin: true, limit: "none" }, (_scope, _input, request) =>
  receiveStripeEvent(request),
);

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
