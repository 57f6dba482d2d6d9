// What kind of value each field of a schema holds, for the code that reads it from text: forms and imports.
import { z } from "zod";

export type Kind =
  | "line"
  | "multiline"
  | "number"
  | "integer"
  | "money"
  | "boolean"
  | "date"
  | "datetime"
  | "choice"
  | "reference"
  | "list";

// Apart from zod's own metadata, which goes into the OpenAPI document.
const known = z.registry<{ label: string; kind: Kind }>();

export const described = <Schema extends z.ZodType>(label: string, kind: Kind, schema: Schema) => (
  known.add(schema, { label, kind }),
  schema
);

export function innermost(schema: z.ZodType): z.ZodType {
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault;
  return isWrapper ? innermost(schema.unwrap() as z.ZodType) : schema;
}

const BY_FORMAT: Record<string, Kind> = { decimal: "money", date: "date", "date-time": "datetime", uuid: "reference" };
const BY_TYPE: Record<string, Kind> = { number: "number", boolean: "boolean", enum: "choice" };

/** A field's kind and label. One that was not made with ./fields.ts has no label, and is known by its type. */
export function describe(field: z.ZodType): { kind: Kind; label?: string } {
  const inner = innermost(field);
  return known.get(inner) ?? { kind: BY_FORMAT[`${inner.meta()?.format}`] ?? BY_TYPE[inner.type] ?? "line" };
}
