import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { takeAnswer } from "@/lib/sso/flow";
import { step } from "@/lib/sso/routes";

export const GET = route({ access: "public" }, (_scope, _input, request) =>
  step(request, (found) => takeAnswer(found, "oidc", request.nextUrl.searchParams)),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
