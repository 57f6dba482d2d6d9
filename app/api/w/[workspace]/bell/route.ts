import { countBells } from "@/components/shell/bells";
import { noInput } from "@/lib/fields";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "workspace:read", limit: "lookups", input: noInput }, async (scope) =>
  Response.json(Object.fromEntries((await countBells(scope)).map(({ href, count }) => [href, count]))),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
