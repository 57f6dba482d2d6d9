import pluralize from "pluralize";

const words = (text: string) => text.split(" ");

// Postgres's reserved words, then PostgREST's.
const SQL_WORDS = words(
  "all analyse analyze and any array as asc asymmetric authorization binary both case cast check collate collation column concurrently constraint create cross current_catalog current_date current_role current_schema current_time current_timestamp current_user default deferrable desc distinct do else end except false fetch for foreign freeze from full grant group having ilike in initially inner intersect into is isnull join lateral leading left like limit localtime localtimestamp natural not notnull null offset on only or order outer overlaps placing primary references returning right select session_user similar some symmetric system_user table tablesample then to trailing true union unique user using variadic verbose when where window with xmin xmax cmin cmax ctid tableoid columns on_conflict count",
);
const OWN_COLUMNS = words(
  "id workspace workspace_id user_id author_id version created_at updated_at idempotency_key idempotency_request constructor",
);
// JavaScript's reserved words, then names that the generated code uses itself.
const CODE_WORDS = words(
  "argument await break case catch class const continue debugger default delete do else enum eval export extends false finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof var void while with yield id db data scope input params props base version cursor workspace changes target once page size limit removed error test user stranger setting",
);

interface FieldType {
  sql: (column: string) => string;
  /** The zod schema of its JSON value, and what turns a form's text into that. */
  schema: (label: string) => string;
  fromForm?: (schema: string) => string;
  control: (props: string, value: string) => string;
  sample: unknown;
}

export const TYPES: Record<string, FieldType> = {
  string: {
    sql: (column) => `text not null check (length(${column}) between 1 and 200)`,
    schema: (label) => `line("${label}", 200)`,
    control: (props, value) => `<Field ${props} defaultValue={${value}} />`,
    sample: "Sample",
  },
  text: {
    sql: (column) => `text not null check (octet_length(${column}) <= 51200)`,
    schema: (label) => `multiline("${label}", 51_200)`,
    control: (props, value) => `<TextArea ${props} defaultValue={${value}} />`,
    sample: "Some words",
  },
  number: {
    sql: () => "numeric not null",
    schema: (label) => `z.number("${label} must be a number.")`,
    fromForm: (schema) => `z.string().transform((text) => (text.trim() ? Number(text) : NaN)).pipe(${schema})`,
    control: (props, value) => `<Field ${props} type="number" step="any" defaultValue={${value}} />`,
    sample: 12.5,
  },
  date: {
    sql: () => "date not null",
    schema: (label) => `z.iso.date("${label} must be a date.").refine((day) => day >= "0001", "There is no year 0.")`,
    control: (props, value) => `<Field ${props} type="date" defaultValue={${value}} />`,
    sample: "2030-01-31",
  },
  boolean: {
    sql: () => "boolean not null",
    schema: (label) => `z.boolean("${label} must be true or false.")`,
    fromForm: () => 'z.literal("yes").optional().transform(Boolean)',
    control: (props, value) => `<Checkbox ${props} defaultChecked={${value}} />`,
    sample: true,
  },
};

const capital = (text: string) => text[0]!.toUpperCase() + text.slice(1);

function spellings(snake: string) {
  const [spaced, camel] = [
    snake.replaceAll("_", " "),
    snake.replace(/_(.)/g, (_all, letter: string) => letter.toUpperCase()),
  ];
  return { snake, camel, pascal: capital(camel), kebab: snake.replaceAll("_", "-"), spaced, label: capital(spaced) };
}

function parseField(text: string) {
  const [name = "", type = "", ...extra] = text.split(":");
  if (!/^[a-z][a-z0-9]*(_[a-z0-9]+)*$/.test(name) || name.length > 40 || extra.length)
    throw new Error(`"${text}" is not a field. Write it as lower_case_name:type.`);
  if (!Object.hasOwn(TYPES, type))
    throw new Error(`"${text}" needs one of these types: ${Object.keys(TYPES).join(", ")}.`);
  if ([...SQL_WORDS, ...OWN_COLUMNS].includes(name))
    throw new Error(`"${name}" is reserved. Give that field another name.`);
  return { name, type, label: spellings(name).label, ...TYPES[type]! };
}

export type Resource = ReturnType<typeof parseResource>;

export function parseResource(given: string, fieldTexts: string[], owner: string) {
  if (owner !== "workspace" && owner !== "user") throw new Error("--owner must be workspace or user.");
  if (!/^[a-z]+([_-][a-z]+)*$/.test(given) || given.length > 24)
    throw new Error(`"${given}" is not a resource's name. Use up to 24 lower-case letters and underscores.`);
  const one = spellings(given.replaceAll("-", "_"));
  const plural = pluralize.plural(one.snake);
  if (plural === one.snake && plural.endsWith("s"))
    throw new Error(`Give the name in the singular, as in ${pluralize.singular(plural)}.`);
  const many = spellings(plural === one.snake ? `${plural}s` : plural);
  if (CODE_WORDS.includes(one.camel) || [...CODE_WORDS, ...SQL_WORDS].includes(many.snake))
    throw new Error(`"${one.snake}" is reserved. Choose another name.`);

  const fields = fieldTexts.map(parseField);
  if (!fields.length) throw new Error("Give at least one field, such as title:string.");
  const twice = fields.find(({ name }, index) => fields.findIndex((field) => field.name === name) !== index);
  if (twice) throw new Error(`The field "${twice.name}" is given twice.`);
  return { one, many, fields, isPersonal: owner === "user" };
}
