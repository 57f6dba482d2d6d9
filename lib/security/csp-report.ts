import { z } from "zod";
import { AppError } from "../errors";
import { log } from "../log";
import { countEvent } from "./events";

// A query string may hold a token.
const place = z.string().transform((url) => url.split(/[?#]/)[0]!.slice(0, 200));

const reportSchema = z.object({
  "csp-report": z.object({
    "document-uri": place,
    "blocked-uri": place.optional(),
    "violated-directive": z.string().max(200),
  }),
});

export async function recordCspReport(body: unknown) {
  const report = reportSchema.safeParse(body).data?.["csp-report"];
  if (!report) throw new AppError(400, "This is not a CSP violation report.");
  log.warn({ report }, "CSP violation");
  await countEvent("csp_report");
}
