import { z } from "zod";
import { id } from "@/lib/fields";
import { addFile } from "@/lib/files/queries";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { readUpload, uploaded } from "@/lib/guard/upload";

export const POST = route(
  { access: "posts:write", limit: "uploads", input: z.object({ post: id.optional() }) },
  async (scope, { post }, request) =>
    uploaded(
      request,
      `/w/${scope.workspaceId}/posts/${post ?? "new"}`,
      await addFile(scope, await readUpload(request), post),
    ),
);

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
