import { serverMetadata } from "@/lib/api/device-flow";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "public" }, async (scope) => Response.json(await serverMetadata(scope)));

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
