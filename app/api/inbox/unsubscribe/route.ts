import { z } from "zod";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { msg } from "@/lib/i18n/marks.mjs";
import { unsubscribe } from "@/lib/inbox/unsubscribe";
import { ownUrl } from "@/lib/security/origin";

const input = z.object({ token: z.string().max(200) });

// A mail scanner opens every link, so a GET only asks.
export const GET = route({ access: "public", input }, async (_scope, { token }, request) =>
  Response.redirect(ownUrl(`/inbox/unsubscribe?${new URLSearchParams({ token })}`, request.headers), 303),
);

// A mail program's own Unsubscribe button sends this.
export const POST = route({ access: "public", crossOrigin: true, input }, async (_scope, { token }) => {
  await unsubscribe(token);
  return new Response(msg("You will get no more mail about notifications."));
});

export const { PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET, POST });
