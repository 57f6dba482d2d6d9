// Forms and query strings send every value as text. These read that text into a resource's schema.
import { z } from "zod";
import { id, isZone, version } from "../fields";
import { safeNext } from "../security/redirect";
import { describe, innermost, type Kind } from "./kinds";
import { isAmbiguous, readingsOf } from "./numbers";

const BOOLEANS = new Map(Object.entries({ yes: true, true: true, false: false }));

/** Our pages write a decimal point, and many keypads have only a comma. So "1,234" is unclear, unless it must be whole or money. */
function numberFrom(kind: "number" | "integer" | "money", text: string, context: z.RefinementCtx) {
  const readings = readingsOf(text, kind === "money");
  const read = readings["."] ?? readings[","];
  if (kind === "money") return read ?? text;
  if (isAmbiguous(readings) && text.includes(kind === "number" ? "," : ".")) {
    const [whole, decimal] = text.includes(",") ? [readings["."], readings[","]] : [readings[","], readings["."]];
    context.addIssue(`This could mean ${whole} or ${decimal}. Write it without a separator for thousands.`);
  }
  return Number(read);
}

function fromText(kind: Kind, text: string, context: z.RefinementCtx) {
  if (kind === "number" || kind === "integer" || kind === "money") return numberFrom(kind, text, context);
  if (kind === "boolean") return BOOLEANS.get(text) ?? text;
  // Without JavaScript a browser's control knows no zone, and its label says UTC.
  return kind === "datetime" && /T[\d:.]+$/.test(text) ? `${text.padEnd(17, ":").padEnd(19, "0")}Z` : text;
}

function fromForm(schema: z.ZodType) {
  const [{ kind }, isOptional] = [describe(schema), schema.safeParse(null).success];
  return z.preprocess((value, context) => {
    // A list's control always sends a blank, so that an empty list differs from a form without the field.
    if (kind === "list") return value === undefined ? value : [value].flat().filter(Boolean);
    // A file's field sends a blank beside its id when Remove is ticked.
    if (isOptional && Array.isArray(value) && value.includes("")) return null;
    // A box that is not ticked is not sent.
    if (typeof value !== "string") return value === undefined && kind === "boolean" && !isOptional ? false : value;
    return isOptional && !value.trim() ? null : fromText(kind, value, context);
  }, schema);
}

/** The input of the action that creates a row. `_next` is the page to return to. */
export function formOf<Shape extends z.ZodRawShape>(schema: z.ZodObject<Shape>) {
  const fields = Object.entries(schema.shape).map(([name, field]) => [name, fromForm(field as z.ZodType)]);
  const form = schema.safeExtend(Object.fromEntries(fields)) as unknown as z.ZodObject<Shape>;
  return form.safeExtend({ _next: z.string().transform(safeNext).optional() } as never) as unknown as z.ZodObject<
    Shape & { _next: z.ZodOptional<z.ZodString> }
  >;
}

/** The input of the action that saves one: that, and which row at which version. */
export const savingOf = <Shape extends z.ZodRawShape>(schema: z.ZodObject<Shape>) =>
  formOf(schema).safeExtend({ id, version } as never) as unknown as z.ZodObject<
    Shape & { _next: z.ZodOptional<z.ZodString>; id: typeof id; version: typeof version }
  >;

const seenRow = z
  .string()
  .transform((text) => text.split(":"))
  .pipe(z.tuple([id, version]));

/** The rows that were ticked in a table, each with the version that it showed. */
export const tickedRows = z.object({
  rows: z.preprocess((value) => [value ?? []].flat(), z.array(seenRow).max(100)).default([]),
});

/** A list's query: words, an order such as "-due", a page, and the value that each named field must have. */
export interface Filter extends Record<string, string | number | boolean | null | undefined> {
  q?: string;
  sort?: string;
  cursor?: string;
  /** The time zone in which an export writes its times. No field's name begins as this does. */
  _zone?: string;
}

/** The query of a list that can be narrowed by the fields in `match`, and ordered by those in `sort`. */
export function filterOf<Shape extends z.ZodRawShape>(
  schema: z.ZodObject<Shape>,
  { match, sort }: { match: (keyof Shape & string)[]; sort: string[] },
) {
  const matches = match.map((name) => {
    const inner = innermost(schema.shape[name] as z.ZodType);
    const { kind } = describe(inner);
    if (kind !== "reference" && kind !== "list")
      return [name, z.preprocess((text, context) => fromText(kind, String(text), context), inner).optional()];
    const rule = z.preprocess(
      (text) => ((text ?? "none") === "none" ? null : text),
      (kind === "list" ? id : inner).nullable(),
    );
    return [
      name,
      rule.optional().describe(kind === "list" ? 'An id that is in the list, or "none".' : 'An id, or "none".'),
    ];
  });
  const orders = ["created_at", ...sort].flatMap((name) => [name, `-${name}`]);
  return z.object({
    ...Object.fromEntries(matches),
    q: z
      .string()
      .max(200)
      .overwrite((text) =>
        text
          .replace(/\p{Cc}/gu, " ")
          .toWellFormed()
          .trim(),
      )
      .optional()
      .describe("Words to search for."),
    sort: z
      .enum(orders, `Sort by one of: ${orders.join(", ")}.`)
      .optional()
      .describe("A minus sign reverses it."),
    cursor: z.string().max(2000).optional(),
    _zone: z.string().refine(isZone, "This is not a time zone.").optional(),
  }) as unknown as FilterSchema;
}

export type FilterSchema = z.ZodObject<Record<string, z.ZodType<Filter[string]>>>;

/** A page's query string as a filter. A value that is blank or makes no sense is dropped. */
export const filterFrom = ({ shape }: FilterSchema, query: Record<string, string | undefined>): Filter =>
  Object.fromEntries(
    Object.entries(shape).flatMap(([name, rule]) => {
      const value = query[name] ? rule.safeParse(query[name]).data : undefined;
      return value === undefined ? [] : [[name, value]];
    }),
  );

/** The other way. */
export const queryFrom = (filter: Filter): Record<string, string> =>
  Object.fromEntries(
    Object.entries(filter).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value ?? "none"}`]])),
  );
