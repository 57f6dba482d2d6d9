import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { begin } from "@/lib/sso/flow";
import { step } from "@/lib/sso/routes";

// For a provider's own tile or bookmark.
export const GET = route({ access: "public" }, (_scope, _input, request) =>
  step(request, (found) => begin(found, { next: `/w/${found.team}`, isFresh: false })),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
