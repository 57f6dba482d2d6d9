import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { finish } from "@/lib/sso/flow";
import { step } from "@/lib/sso/routes";

export const GET = route({ access: "public" }, (_scope, _input, request) =>
  step(request, (found) => finish(found, request.nextUrl.searchParams.get("code") ?? "")),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
