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

/** What in lib/outside.ts would let each kind of load through. */
const REMEDIES = {
  "style-src-attr": "Use a class, or set `styleAttributes: true` in lib/outside.ts.",
  "style-src": "A <style> needs the page's nonce, and another host's style sheet goes under `fonts` in lib/outside.ts.",
  "script-src": "A script needs the page's nonce, and its host goes under `scripts` in lib/outside.ts.",
  "connect-src": "Add its host to `connections` in lib/outside.ts.",
  "img-src": "Add its host to `images` in lib/outside.ts.",
  "frame-src": "Add its host to `frames` in lib/outside.ts.",
  "font-src": "Add its host to `fonts` in lib/outside.ts.",
};

export async function recordCspReport(body: unknown) {
  const report = reportSchema.safeParse(body).data?.["csp-report"];
  if (!report) throw new AppError(400, "This is not a CSP violation report.");
  const remedy = Object.entries(REMEDIES).find(([directive]) =>
    report["violated-directive"].startsWith(directive),
  )?.[1];
  log.warn({ report, ifIntended: remedy }, "CSP violation");
  await countEvent("csp_report");
}
