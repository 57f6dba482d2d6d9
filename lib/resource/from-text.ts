// Reads the text of a form or of a query string as a value of a field's kind.
import type { z } from "zod";
import { msg } from "../i18n/marks.mjs";
import { requestStore } from "../request";
import type { Kind } from "./kinds";
import { isAmbiguous, readingsOf } from "./numbers";

const BOOLEANS = new Map(Object.entries({ yes: true, true: true, false: false }));

/** English pages write a decimal point, and many keypads have only a comma. So "1,234" is unclear, unless it must be whole or money. */
function numberFrom(kind: "number" | "integer" | "money", text: string, context: z.RefinementCtx, name?: string) {
  const readings = readingsOf(text, kind === "money");
  // This field was shown with a decimal comma, so a comma is one. A point that cannot be a thousands separator is still accepted.
  const withComma = name && requestStore.getStore()?.commaFields?.includes(name) && readings[","];
  if (withComma) return kind === "money" ? withComma : Number(withComma);
  const read = readings["."] ?? readings[","];
  if (kind === "money") return read ?? text;
  if (isAmbiguous(readings) && text.includes(kind === "number" ? "," : ".")) {
    const [whole, decimal] = text.includes(",") ? [readings["."], readings[","]] : [readings[","], readings["."]];
    context.addIssue(
      msg("This could mean {whole} or {decimal}. Write it without a separator for thousands.", { whole, decimal }),
    );
  }
  return Number(read);
}

export function fromText(kind: Kind, text: string, context: z.RefinementCtx, name?: string) {
  if (kind === "number" || kind === "integer" || kind === "money") return numberFrom(kind, text, context, name);
  if (kind === "boolean") return BOOLEANS.get(text) ?? text;
  // Without JavaScript a browser's control knows no zone, and its label says UTC.
  return kind === "datetime" && /T[\d:.]+$/.test(text) ? `${text.padEnd(17, ":").padEnd(19, "0")}Z` : text;
}
