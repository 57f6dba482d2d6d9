import { z } from "zod";
import { checkbox } from "@/lib/fields";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { withToken } from "@/lib/sharing/addresses";
import { serveLinkedFile } from "@/lib/sharing/links";

export const GET = route(
  { access: "public", limit: "downloads", input: withToken.extend({ id: z.string(), thumbnail: checkbox }) },
  (_scope, { token, id, thumbnail }) => serveLinkedFile(token, id, thumbnail),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
