import { z } from "zod";
import { serveThumbnail } from "@/lib/files/queries";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route(
  { access: "user", inTeam: true, limit: "downloads", input: z.object({ id: z.string() }) },
  (scope, { id }) => serveThumbnail(scope, id),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
