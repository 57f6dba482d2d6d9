import type { z } from "zod";

type Schema = z.core.JSONSchema.BaseSchema;

const typeOf = (schema: Schema): string =>
  schema.enum?.join(" | ") ??
  schema.anyOf?.map(typeOf).join(" | ") ??
  schema.format ??
  [schema.type].flat().join(" | ");

/** Each field of a JSON Schema, nested ones by their path. */
const fieldsOf = (
  { properties = {}, required = [] }: Schema,
  prefix = "",
): { name: string; schema: Schema; isRequired: boolean }[] =>
  Object.entries(properties as Record<string, Schema>).flatMap(([name, schema]) => {
    const inner = (schema.items as Schema | undefined) ?? schema;
    return inner.properties
      ? fieldsOf(inner, `${prefix}${name}${schema.items ? "[]" : ""}.`)
      : { name: prefix + name, schema, isRequired: required.includes(name) };
  });

export function FieldsTable({ title, of }: { title: string; of: Schema }) {
  return (
    <div>
      <h3 className="mb-1 font-medium">{title}</h3>
      <dl className="grid grid-cols-[auto_1fr] items-baseline gap-x-4 gap-y-0.5">
        {fieldsOf(of).map(({ name, schema, isRequired }) => (
          <div key={name} className="contents">
            <dt className="font-mono text-[13px]">
              {name}
              {isRequired ? "" : "?"}
            </dt>
            <dd className="text-muted">{[typeOf(schema), schema.description].filter(Boolean).join(" · ")}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
