import { publicKeys } from "@/lib/security/access-tokens";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "public" }, async () => Response.json(publicKeys()));

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
