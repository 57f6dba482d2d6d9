import { readJson } from "@/lib/guard/body";
import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";
import { recordCspReport } from "@/lib/security/csp-report";

export const POST = route(
  { access: "public", limit: "cspReports", crossOrigin: true },
  async (_scope, _input, request) => {
    await recordCspReport(await readJson(request, 16 * 1024));
    return new Response(null, { status: 204 });
  },
);

export const { GET, PUT, PATCH, DELETE, OPTIONS } = otherMethods({ POST });
