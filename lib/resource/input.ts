// The inputs of a resource's actions. A form sends every value as text, and these read that into the resource's schema.
import { z } from "zod";
import { id, version } from "../fields";
import { safeNext } from "../security/redirect";
import { fromText } from "./from-text";
import { describe } from "./kinds";

function fromForm(schema: z.ZodType, name?: string) {
  const [{ kind }, isOptional] = [describe(schema), schema.safeParse(null).success];
  return z.preprocess((value, context) => {
    // A list's control always sends a blank, so that an empty list differs from a form without the field.
    if (kind === "list") return value === undefined ? value : [value].flat().filter(Boolean);
    // A file's field sends a blank beside its id when Remove is ticked.
    if (isOptional && Array.isArray(value) && value.includes("")) return null;
    // A box that is not ticked is not sent.
    if (typeof value !== "string") return value === undefined && kind === "boolean" && !isOptional ? false : value;
    return isOptional && !value.trim() ? null : fromText(kind, value, context, name);
  }, schema);
}

const wayBack = z.string().transform(safeNext).optional();

/** The input of the action that creates a row. `_next` is the page to return to. */
export function formOf<Shape extends z.ZodRawShape>(schema: z.ZodObject<Shape>) {
  const fields = Object.entries(schema.shape).map(([name, field]) => [name, fromForm(field as z.ZodType, name)]);
  const form = schema.safeExtend(Object.fromEntries(fields)) as unknown as z.ZodObject<Shape>;
  return form.safeExtend({ _next: wayBack } as never) as unknown as z.ZodObject<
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

/** The input of the action that gives one row, or several, a status or an assignee. `_next` is the page to return to. */
export function changingOf<Shape extends z.ZodRawShape>({ shape }: z.ZodObject<Shape>) {
  const fields = Object.entries(shape as object as Record<string, z.ZodType>)
    .filter(([, field]) => ["choice", "reference"].includes(describe(field).kind))
    .map(([name, field]) => [
      name,
      fromForm(field instanceof z.ZodDefault ? (field.unwrap() as z.ZodType) : field).optional(),
    ]);
  return z.object({ ...Object.fromEntries(fields), ...tickedRows.shape, _next: wayBack }) as unknown as z.ZodObject<
    { [Name in keyof Shape]: z.ZodOptional<Shape[Name]> } & typeof tickedRows.shape & { _next: typeof wayBack }
  >;
}

export { type Filter, filterFrom, filterOf, type FilterSchema, queryFrom } from "./filter";
