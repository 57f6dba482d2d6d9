import { issueTokens } from "@/lib/api/device-flow";
import { route } from "@/lib/guard/route";

export const POST = route({ access: "public", crossOrigin: true }, (_scope, _input, request) => issueTokens(request));
