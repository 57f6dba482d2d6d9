import { config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { formatBytes } from "@/lib/format";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { readUploads, uploaded } from "@/lib/guard/upload";
import { msg } from "@/lib/i18n/marks.mjs";
import { filesSentAhead, stageImport } from "@/lib/imports/queries";
import { readImport } from "@/lib/imports/read";
import { isZip } from "@/lib/imports/reading/zip.mjs";

const { maxBytes, maxZipBytes, maxPosts } = config.imports;

export const POST = route({ access: "posts:write", limit: "imports" }, async (scope, _input, request) => {
  const { files, fields } = await readUploads(request, maxZipBytes, maxPosts);
  if (files.some(({ bytes }) => bytes.length > maxBytes && !isZip(bytes)))
    throw new AppError(
      413,
      msg("An upload can be at most {size}, unless it is a zip.", { size: formatBytes(maxBytes) }),
    );
  const order = (["dmy", "mdy"] as const).find((name) => name === fields.get("dates"));
  const reading = await readImport(files, order, await filesSentAhead(scope));
  return uploaded(request, `/w/${scope.workspaceId}/posts/transfer/${await stageImport(scope, reading)}`);
});

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
