import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { registerClient } from "@/lib/mcp/clients";

export const POST = route(
  { access: "public", crossOrigin: true, cors: true, limit: "mcpRegistrations" },
  (_scope, _input, request) => registerClient(request),
);
export { POST as OPTIONS };

export const { GET, PUT, PATCH, DELETE } = otherMethods({ POST });
