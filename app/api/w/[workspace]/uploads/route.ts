import { z } from "zod";
import { mayUpload } from "@/lib/access/permissions";
import { AppError } from "@/lib/errors";
import { id } from "@/lib/fields";
import { addFile } from "@/lib/files/queries";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { readUpload, uploaded } from "@/lib/guard/upload";
import { safeNext } from "@/lib/security/redirect";

const input = z.object({
  row: id.optional(),
  next: z.string().optional().transform(safeNext),
  /** For a form's field without JavaScript: the name under which `next` is told the file's id. */
  field: z
    .string()
    .regex(/^\w{1,63}$/)
    .optional(),
});

export const POST = route(
  { access: "workspace:read", limit: "uploads", input },
  async (scope, { row, next, field }, request) => {
    // The database checks this too, but only once the file has been read.
    if (!mayUpload(scope.permissions ?? [])) throw new AppError(403, "You need the files:write permission to do this.");
    const file = await addFile(scope, await readUpload(request), row);
    const [path = "", search] = next.split("?");
    const query = new URLSearchParams(search);
    if (field) query.set(field, file.id);
    return uploaded(request, field ? `${path}?${query}` : next, file);
  },
);

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
