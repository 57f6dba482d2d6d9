import { z } from "zod";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { msg } from "@/lib/i18n/marks.mjs";
import { exportPosts, FORMATS } from "@/lib/posts/export";
import { partSchema } from "@/lib/posts/parts";

const input = partSchema.extend({
  format: z.enum(FORMATS, msg("The format must be csv, json or zip.")),
  number: z.coerce.number().int().positive().optional(),
});

export const GET = route(
  { access: "posts:read", recentAuth: true, limit: "exports", input },
  (scope, { format, ...part }) => exportPosts(scope, format, part),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
