import { openApiDocument } from "@/lib/api/openapi";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "public" }, async () => Response.json(openApiDocument()));
