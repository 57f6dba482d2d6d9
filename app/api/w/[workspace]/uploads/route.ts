import { z } from "zod";
import { id } from "@/lib/fields";
import { addFile } from "@/lib/files/queries";
import { route } from "@/lib/guard/route";
import { readUpload, uploaded } from "@/lib/guard/upload";
import { safeNext } from "@/lib/security/redirect";

const input = z.object({ row: id.optional(), next: z.string().optional().transform(safeNext) });

export const POST = route({ access: "files:write", limit: "uploads", input }, async (scope, { row, next }, request) =>
  uploaded(request, next, await addFile(scope, await readUpload(request), row)),
);
