import { OPERATIONS } from "@/lib/api/operations";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { serveMcp } from "@/lib/mcp/server";

// It goes by a key or a token, which has a limit of its own, and takes no cookie into account.
export const POST = route(
  { access: "public", crossOrigin: true, cors: true, limit: "none" },
  (_scope, _input, request) => serveMcp(OPERATIONS, request),
);
export { POST as OPTIONS };

export const { GET, PUT, PATCH, DELETE } = otherMethods({ POST });
