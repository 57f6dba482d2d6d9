import { nextAuthEndpoint } from "@/lib/auth/next-auth";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "public" }, (_scope, _input, request) => nextAuthEndpoint(request));
export const POST = GET;
