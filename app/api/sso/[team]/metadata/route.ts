import { z } from "zod";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { findTeam } from "@/lib/sso/flow";
import { ownMetadata } from "@/lib/sso/saml";

export const GET = route({ access: "public", input: z.object({ team: z.string() }) }, async (_scope, input) => {
  const { team } = await findTeam(input);
  return new Response(ownMetadata(team), { headers: { "Content-Type": "application/xml; charset=utf-8" } });
});

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
