import { z } from "zod";
import { mayUpload } from "@/lib/access/permissions";
import { config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { checkbox, id } from "@/lib/fields";
import { addFile } from "@/lib/files/queries";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { readUploads, uploaded } from "@/lib/guard/upload";
import { msg } from "@/lib/i18n/marks.mjs";
import { safeNext } from "@/lib/security/redirect";

const input = z.object({
  row: id.optional(),
  next: z.string().optional().transform(safeNext),
  /** For a form's field without JavaScript: the name under which `next` is told the file's id. */
  field: z
    .string()
    .regex(/^\w{1,63}$/)
    .optional(),
  /** That field holds a list, so the files are added to those that `next` names already. */
  several: checkbox,
});

export const POST = route(
  { access: "workspace:read", limit: "uploads", input },
  async (scope, { row, next, field, several }, request) => {
    // The database checks this too, but only once the file has been read.
    if (!mayUpload(scope.permissions ?? []))
      throw new AppError(403, msg("You need the files:write permission to do this."));
    const added = [];
    for (const upload of (await readUploads(request, config.files.maxBytes, several ? config.files.maxInField : 1))
      .files)
      added.push(await addFile(scope, upload, row));
    const [path = "", search] = next.split("?");
    const query = new URLSearchParams(search);
    if (field && !several) query.delete(field);
    if (field) for (const file of added) query.append(field, file.id);
    return uploaded(request, field ? `${path}?${query}` : next, added[0]);
  },
);

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
