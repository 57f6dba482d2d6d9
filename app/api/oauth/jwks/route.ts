import { publicKeys } from "@/lib/security/access-tokens";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "public" }, async () => Response.json(publicKeys()));
