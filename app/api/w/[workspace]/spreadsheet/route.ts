import { z } from "zod";
import { config } from "@/lib/config";
import { notFoundError } from "@/lib/errors";
import { isZone, tableName } from "@/lib/fields";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { readUploads, uploaded } from "@/lib/guard/upload";
import { downloadBadRows, readImport, stageImport } from "@/lib/resource/import/queries";
import { readSpreadsheet } from "@/lib/resource/import/read";
import { importSchemas } from "@/lib/server/work";

// The permission depends on the table, so the database checks it.
const input = z.object({ table: tableName });

export const GET = route({ access: "workspace:read", limit: "downloads", input }, (scope, { table }) =>
  downloadBadRows(scope, table),
);

export const POST = route(
  { access: "workspace:read", limit: "spreadsheets", input },
  async (scope, { table }, request) => {
    const schemas = await importSchemas();
    if (!Object.hasOwn(schemas, table)) throw notFoundError("list");
    // This refuses someone who may not import, before their file is read.
    await readImport(scope, table);
    const { files, fields } = await readUploads(request, config.spreadsheets.maxBytes);
    const { zone = "UTC", ...given } = Object.fromEntries(fields);
    await stageImport(
      scope,
      table,
      await readSpreadsheet(files[0], schemas[table]!, given),
      isZone(zone) ? zone : "UTC",
    );
    return uploaded(request, `/w/${scope.workspaceId}/${table.replaceAll("_", "-")}/import`);
  },
);

export const { PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET, POST });
