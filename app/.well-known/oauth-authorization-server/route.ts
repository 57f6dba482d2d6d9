import { serverMetadata } from "@/lib/api/oauth";
import { FEATURES } from "@/lib/features";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "public", cors: true }, async (scope) =>
  Response.json(await serverMetadata(scope, FEATURES)),
);
export { GET as OPTIONS };

export const { POST, PUT, PATCH, DELETE } = otherMethods({ GET });
