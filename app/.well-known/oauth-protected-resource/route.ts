import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { resourceMetadata } from "@/lib/mcp/discovery";

export const GET = route({ access: "public", cors: true }, async (scope) =>
  Response.json(await resourceMetadata(scope)),
);
export { GET as OPTIONS };

export const { POST, PUT, PATCH, DELETE } = otherMethods({ GET });
