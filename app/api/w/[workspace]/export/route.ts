import { z } from "zod";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { exportPosts, FORMATS } from "@/lib/posts/export";

const input = z.object({ format: z.enum(FORMATS, "The format must be csv, json or zip.") });

export const GET = route({ access: "posts:read", recentAuth: true, limit: "exports", input }, (scope, { format }) =>
  exportPosts(scope, format),
);

export const { POST, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET });
