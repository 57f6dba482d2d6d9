import { serverMetadata } from "@/lib/api/device-flow";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "public" }, async (scope) => Response.json(await serverMetadata(scope)));
