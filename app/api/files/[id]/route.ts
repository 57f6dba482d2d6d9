import { z } from "zod";
import { serveFile } from "@/lib/files/queries";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route(
  { access: "public", asCaller: true, limit: "downloads", input: z.object({ id: z.string() }) },
  (scope, { id }) => serveFile(scope, id),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
