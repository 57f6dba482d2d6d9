import { config } from "@/lib/config";

/** A field as it was asked for. `column` is its name with `_id` if it points at something, and with `_ids` if at several. */
export interface Asked {
  name: string;
  column: string;
  label: string;
  /** The constant that lists an enum's values, and those values. */
  list: string;
  values: string[];
  /** The table that it points at. */
  target: string;
}

/** What one type of field is in each generated file. */
export interface FieldType {
  about: string;
  sql: string;
  check?: (field: Asked) => string;
  /** The function of lib/resource/fields.ts, and its arguments after the label. Without this, nobody writes it. */
  schema?: (field: Asked) => string[];
  /** What the API sends. */
  output: string;
  /** A component and its attributes. */
  control?: (field: Asked) => [string, string?];
  /** What else its column in a table needs. */
  shown?: (field: Asked) => string;
  /** An expression of `n` and `rows`. */
  sample?: (field: Asked) => string;
  /** Whether a list is ordered by it, or narrowed to one of its values. Either takes an index. */
  list?: "sort" | "match";
  /** What the rows that exist get when it is added, where that makes nothing up. */
  blank?: string;
  /** It holds any number of ids, so it is never required, null or unique. */
  isList?: true;
}

export const TEXT = "text collate private.natural_order";

const as = (look: string) => () => `as: "${look}"`;
const pointer = { sql: "uuid", schema: () => ["reference"], output: "z.guid()" };
const listOf = (most: number) => ({
  sql: "uuid[]",
  check: ({ column }: Asked) => `cardinality(${column}) <= ${most}`,
  schema: () => ["list", `${most}`],
  output: "z.array(z.guid())",
  blank: "'{}'",
  isList: true as const,
});

export const TYPES = {
  string: {
    about: "one line of up to 200 characters; the first names the row",
    sql: TEXT,
    check: ({ column }) => `length(${column}) between 1 and 200`,
    schema: () => ["line", "200"],
    output: "z.string()",
    control: () => ["Field"],
    sample: ({ label }) => `\`${label} \${n}\``,
    list: "sort",
  },
  text: {
    about: "many lines, up to 50 KB, which may be empty",
    sql: "text",
    check: ({ column }) => `octet_length(${column}) <= 51200`,
    schema: () => ["multiline", "51_200"],
    output: "z.string()",
    control: () => ["TextArea"],
    shown: as("long"),
    sample: () => "`Some words about number ${n}.`",
    blank: "''",
  },
  number: {
    about: "a measurement, read as a JavaScript number",
    sql: "numeric",
    schema: () => ["number"],
    output: "z.number()",
    control: () => ["Field"],
    shown: as("number"),
    sample: () => "n * 12.5",
    list: "sort",
  },
  integer: {
    about: "a whole number",
    sql: "integer",
    schema: () => ["integer"],
    output: "z.int()",
    control: () => ["Field"],
    shown: as("number"),
    sample: () => "n",
    list: "sort",
  },
  counter: {
    about: "a running number in each workspace, which the database gives",
    sql: "bigint",
    output: "z.int()",
    shown: as("counter"),
    list: "sort",
    blank: "0",
  },
  money: {
    about: 'an exact amount with two decimals, such as "1250.50"',
    sql: "numeric(19, 2)",
    check: ({ column }) => `${column} <> 'NaN'`,
    schema: () => ["money"],
    output: 'z.string().meta({ format: "decimal" })',
    control: () => ["Field", 'inputMode="decimal" placeholder="0.00"'],
    shown: as("money"),
    sample: () => "`${n * 1250}.50`",
    list: "sort",
  },
  boolean: {
    about: "yes or no",
    sql: "boolean",
    schema: () => ["boolean"],
    output: "z.boolean()",
    control: () => ["Checkbox"],
    shown: as("boolean"),
    sample: () => "n % 2 === 1",
    list: "match",
    blank: "false",
  },
  date: {
    about: "a day",
    sql: "date",
    schema: () => ["date"],
    output: 'z.string().meta({ format: "date" })',
    control: () => ["Field", 'type="date" max="9999-12-31"'],
    shown: as("date"),
    sample: () => "`2030-01-0${n}`",
    list: "sort",
  },
  datetime: {
    about: "a moment",
    sql: "timestamptz",
    schema: () => ["datetime"],
    output: 'z.string().meta({ format: "date-time" })',
    control: () => ["DateTimeField"],
    shown: as("datetime"),
    sample: () => "`2030-01-0${n}T09:30:00+00:00`",
    list: "sort",
  },
  email: {
    about: "a mail address, kept in lower case",
    sql: TEXT,
    check: ({ column }) => `${column} like '_%@_%' and length(${column}) <= 254`,
    schema: () => ["email"],
    output: "z.string()",
    control: () => ["Field", 'type="email"'],
    shown: as("email"),
    sample: () => "`sample${n}@example.test`",
    list: "sort",
  },
  url: {
    about: "an http or https address",
    sql: "text",
    check: ({ column }) => `${column} ~* '^https?://' and octet_length(${column}) <= 2000`,
    schema: () => ["url"],
    output: "z.string()",
    control: () => ["Field", 'type="url" placeholder="https://"'],
    shown: as("url"),
    sample: () => "`https://example.test/${n}`",
  },
  enum: {
    about: "one of the values that follow it: status:enum=planned,active,done",
    sql: "text",
    check: ({ column, values }) => `${column} in (${values.map((value) => `'${value}'`).join(", ")})`,
    schema: ({ list }) => ["choice", list],
    output: "z.string()",
    control: ({ list }) => ["ChoiceField", `options={${list}}`],
    shown: ({ list }) => `options: ${list}`,
    sample: ({ list }) => `${list}[(n - 1) % ${list}.length]`,
    list: "match",
  },
  references: {
    ...pointer,
    about: "a row of another resource: client:references, or payer:references=client",
    control: ({ target }) => ["Picker", `from="${target}"`],
    shown: ({ target }) => `from: "${target}"`,
    sample: ({ target }) => `rows.${target}`,
    list: "match",
  },
  many: {
    ...listOf(100),
    about: "any number of another resource's rows: tags:many=tag",
    control: ({ target }) => ["ManyPicker", `from="${target}"`],
    shown: ({ target, name }) => `from: "${target}", listed: "${name}"`,
    sample: ({ target }) => `rows.${target}`,
    list: "match",
  },
  member: {
    ...pointer,
    about: "a member of the workspace, who is taken off it on leaving",
    control: () => ["Picker", 'from="members"'],
    shown: () => 'from: "members"',
    sample: () => "rows.members",
    list: "match",
  },
  file: {
    ...pointer,
    about: "an image or a PDF",
    control: () => ["FileField"],
    shown: as("file"),
    sample: () => "rows.files",
  },
  files: {
    ...listOf(config.files.maxInField),
    about: `up to ${config.files.maxInField} images or PDFs`,
    control: () => ["FilesField"],
    shown: as("files"),
    sample: () => "rows.files",
  },
} satisfies Record<string, FieldType>;

export type TypeName = keyof typeof TYPES;
