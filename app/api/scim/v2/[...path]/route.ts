import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { serveScim } from "@/lib/sso/scim/serve";

// It goes by a team's token, which has a limit of its own, and takes no cookie into account.
export const GET = route({ access: "public", crossOrigin: true, limit: "none" }, (_scope, _input, request) =>
  serveScim(request),
);
export { GET as DELETE, GET as PATCH, GET as POST, GET as PUT };

export const { OPTIONS } = otherMethods({ GET, POST: GET, PUT: GET, PATCH: GET, DELETE: GET });
