import { config } from "@/lib/config";
import { route } from "@/lib/guard/route";
import { readUploads, uploaded } from "@/lib/guard/upload";
import { stageImport } from "@/lib/imports/queries";
import { readImport } from "@/lib/imports/read";

export const POST = route({ access: "posts:write", limit: "imports" }, async (scope, _input, request) => {
  const { files, fields } = await readUploads(request, config.imports.maxBytes, config.imports.maxPosts);
  const order = (["dmy", "mdy"] as const).find((name) => name === fields.get("dates"));
  return uploaded(
    request,
    `/w/${scope.workspaceId}/posts/transfer/${await stageImport(scope, await readImport(files, order))}`,
  );
});
