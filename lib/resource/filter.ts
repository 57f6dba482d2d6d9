// A list's query, which its page, its export and the API share. ./narrowing.ts applies it.
import { z } from "zod";
import { id, isId, isZone } from "../fields";
import { msg, term } from "../i18n/marks.mjs";
import { fromText } from "./from-text";
import { describe, innermost, type Kind } from "./kinds";

/**
 * Words, an order such as "-due", a page, and what each named field must be. An enum, a reference or a list takes several
 * values with commas between them, and the last two also "me" and "none". `due.from` and `due.to` are a range, ends included.
 */
export interface Filter extends Record<string, string | number | boolean | null | undefined> {
  q?: string;
  sort?: string;
  cursor?: string;
  /** The time zone in which a range's days begin, and in which an export writes its times. No field's name begins as this does. */
  _zone?: string;
}

/** The most that fit in a request's URL. */
export const MOST_VALUES = 20;

export const searchWords = z
  .string()
  .max(200)
  .overwrite((text) =>
    text
      .replace(/\p{Cc}/gu, " ")
      .toWellFormed()
      .trim(),
  );

/** One value or several. `one` is separate so that the OpenAPI document still describes a single value. */
const several = (one: z.ZodType<string>, isValue: (text: string) => boolean, message: string) =>
  z
    .union([one, z.string().refine((text) => text.split(",").every(isValue), message)], message)
    .refine(
      (text) => text.split(",").length <= MOST_VALUES,
      msg("A filter takes at most {max} values.", { max: MOST_VALUES }),
    );

function matchRule(field: z.ZodType) {
  const inner = innermost(field);
  const { kind, label = term("This") } = describe(inner);
  if (kind === "reference" || kind === "list") {
    const ids = several(
      id,
      (text) => isId(text) || text === "me" || text === "none",
      msg('{label} takes ids, "me" or "none", with commas between them.', { label }),
    );
    return z
      .preprocess(
        (text) => ((text ?? "none") === "none" ? null : text),
        ids.overwrite((text) => text.toLowerCase()).nullable(),
      )
      .optional()
      .describe(
        `${kind === "list" ? "An id that is in the list" : 'An id, "me" for a member'}, or "none". For any of several, put commas between them.`,
      );
  }
  if (!(inner instanceof z.ZodEnum))
    return z.preprocess((text, context) => fromText(kind, String(text), context), inner).optional();
  const message = msg("{label} must be one of: {values}.", { label, values: inner.options.join(", ") });
  return several(inner as z.ZodType<string>, (text) => inner.options.includes(text), message)
    .optional()
    .describe("For any of several, put commas between them.");
}

const isUsualYear = (text: string) => text >= "1000" && text < "9999";

function rangeRules(name: string, kind: Kind) {
  const message = `${name} takes a day such as 2030-01-31${kind === "date" ? "" : ", or a time with its zone"}.`;
  const day = z.iso.date(message);
  const end = (kind === "date" ? day : z.union([day, z.iso.datetime({ offset: true })], message)).refine(
    isUsualYear,
    message,
  );
  return [
    [`${name}.from`, end.optional().describe("The earliest.")],
    [`${name}.to`, end.optional().describe("The latest.")],
  ];
}

/** The query of a list that can be narrowed by the fields in `match`, and ordered by those in `sort`. Each date among those takes a range. */
export function filterOf<Shape extends z.ZodRawShape>(
  schema: z.ZodObject<Shape>,
  { match, sort }: { match: (keyof Shape & string)[]; sort: string[] },
) {
  const fields = (schema as z.ZodObject).shape as Partial<Record<string, z.ZodType>>;
  const ranges = [...sort, "created_at"].flatMap((name) => {
    const kind = fields[name] ? describe(fields[name]).kind : /^(cre|upd)ated_at$/.test(name) && "datetime";
    return kind === "date" || kind === "datetime" ? rangeRules(name, kind) : [];
  });
  const orders = ["created_at", ...sort].flatMap((name) => [name, `-${name}`]);
  return z.object({
    ...Object.fromEntries([...match.map((name) => [name, matchRule(fields[name]!)]), ...ranges]),
    q: searchWords.optional().describe("Words to search for."),
    sort: z
      .enum(orders, msg("Sort by one of: {values}.", { values: orders.join(", ") }))
      .optional()
      .describe("A minus sign reverses it."),
    cursor: z.string().max(2000).optional(),
    _zone: z.string().refine(isZone, msg("This is not a time zone.")).optional(),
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

/** The reverse: a filter as a query string. */
export const queryFrom = (filter: Filter): Record<string, string> =>
  Object.fromEntries(
    Object.entries(filter).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value ?? "none"}`]])),
  );
