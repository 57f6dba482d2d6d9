import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { ownUrl } from "@/lib/security/origin";

// Password managers open this to help someone change a password.
export const GET = route({ access: "public", limit: "none" }, async (_scope, _input, request) =>
  Response.redirect(ownUrl("/account/security", request.headers), 302),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
