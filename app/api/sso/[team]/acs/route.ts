import { config } from "@/lib/config";
import { readText } from "@/lib/guard/body";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { takeAnswer } from "@/lib/sso/flow";
import { addressesOf } from "@/lib/sso/provider";
import { step } from "@/lib/sso/routes";
import { isUnasked } from "@/lib/sso/saml";

export const POST = route({ access: "public", crossOrigin: true }, (_scope, _input, request) =>
  step(request, async (found) => {
    // Base64 and a form's escapes make it longer on the way.
    const answer = new URLSearchParams(await readText(request, 2 * config.sso.responseMaxBytes));
    // A sign-in that began at the provider could be anyone's, planted here. It is thrown away, and begun again.
    if (isUnasked(answer.get("SAMLResponse") ?? "")) return addressesOf(found.team).start;
    return takeAnswer(found, "saml", answer);
  }),
);

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
