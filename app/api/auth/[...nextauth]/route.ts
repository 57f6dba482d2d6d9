import { nextAuthEndpoint } from "@/lib/auth/next-auth";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "public" }, (_scope, _input, request) => nextAuthEndpoint(request));
export const POST = GET;

export const { PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET, POST });
