import { issueTokens } from "@/lib/api/device-flow";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const POST = route({ access: "public", crossOrigin: true }, (_scope, _input, request) => issueTokens(request));

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
