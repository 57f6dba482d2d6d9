// Forms and query strings send every value as text. These read that text into a resource's schema.
import { z } from "zod";
import { id, version } from "../fields";
import { safeNext } from "../security/redirect";

function innermost(schema: z.ZodType): z.ZodType {
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault;
  return isWrapper ? innermost(schema.unwrap() as z.ZodType) : schema;
}

const BOOLEANS = new Map(Object.entries({ yes: true, true: true, false: false }));

function fromText(schema: z.ZodType, text: string) {
  const format = schema.meta()?.format;
  if (schema.type === "number") return text.trim() ? Number(text) : NaN;
  if (schema.type === "boolean") return BOOLEANS.get(text) ?? text;
  // Without JavaScript a browser's control knows no zone, and its label says UTC.
  if (format === "date-time" && /T[\d:.]+$/.test(text)) return `${text.padEnd(17, ":").padEnd(19, "0")}Z`;
  if (format !== "decimal") return text;
  // "1,234.50" as we show it, and "12,50" from a keypad that has no point.
  return /^\s*-?\d{1,3}(,\d{3})+(\.\d+)?\s*$/.test(text)
    ? text.trim().replaceAll(",", "")
    : text.trim().replace(",", ".");
}

function fromForm(schema: z.ZodType) {
  const [inner, isOptional] = [innermost(schema), schema.safeParse(null).success];
  return z.preprocess((value) => {
    // A file's field sends a blank beside its id when Remove is ticked.
    if (isOptional && Array.isArray(value) && value.includes("")) return null;
    // A box that is not ticked is not sent.
    if (typeof value !== "string")
      return value === undefined && inner.type === "boolean" && !isOptional ? false : value;
    return isOptional && !value.trim() ? null : fromText(inner, value);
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
}

/** The query of a list that can be narrowed by the fields in `match`, and ordered by those in `sort`. */
export function filterOf<Shape extends z.ZodRawShape>(
  schema: z.ZodObject<Shape>,
  { match, sort }: Record<"match" | "sort", (keyof Shape & string)[]>,
) {
  const matches = match.map((name) => {
    const inner = innermost(schema.shape[name] as z.ZodType);
    const isId = inner.meta()?.format === "uuid";
    const read = (text: unknown) => (isId && (text ?? "none") === "none" ? null : fromText(inner, String(text)));
    const rule = z.preprocess(read, isId ? inner.nullable() : inner).optional();
    return [name, isId ? rule.describe('An id, or "none".') : rule];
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
