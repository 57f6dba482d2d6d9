import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { isInside } from "@/lib/sso/flow";
import { step } from "@/lib/sso/routes";

// For a provider's own tile or bookmark.
export const GET = route({ access: "public", asCaller: true }, (scope, _input, request) =>
  step(request, async (found) => {
    // Any site can link here, and a provider may ask nothing. So a sign-in begins only with a click on our own page.
    return (await isInside(scope, found.team)) ? `/w/${found.team}` : `/sign-in/sso?team=${found.team}`;
  }),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
