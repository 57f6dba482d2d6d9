import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { begin, isInside } from "@/lib/sso/flow";
import { step } from "@/lib/sso/routes";

// For a provider's own tile or bookmark.
export const GET = route({ access: "public", asCaller: true }, (scope, _input, request) =>
  step(request, async (found) => {
    const next = `/w/${found.team}`;
    if (!scope.userId) return begin(found, { next, isFresh: false });
    // Any site can link here. That must not swap someone's session for one of its provider's choosing.
    return (await isInside(scope, found.team)) ? next : `/sign-in/sso?team=${found.team}`;
  }),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
