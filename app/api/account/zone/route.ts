import { z } from "zod";
import { noteBrowserZone } from "@/lib/account/reader";
import { isZone } from "@/lib/fields";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const POST = route(
  { access: "user", inTeam: true, input: z.object({ zone: z.string().max(64).refine(isZone) }) },
  async (scope, { zone }) => {
    await noteBrowserZone(scope, zone);
    return new Response(null, { status: 204 });
  },
);

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
