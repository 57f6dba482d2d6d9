import { issueTokens } from "@/lib/api/oauth";
import { FEATURES } from "@/lib/features";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const POST = route({ access: "public", crossOrigin: true, cors: true }, (_scope, _input, request) =>
  issueTokens(request, FEATURES),
);
export { POST as OPTIONS };

export const { GET, PUT, PATCH, DELETE } = otherMethods({ POST });
