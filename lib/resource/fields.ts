// The kinds of field that `npm run generate` knows, as the API takes them. formOf() reads a form's text into these.
import { z } from "zod";
import * as basic from "../fields";
import { msg } from "../i18n/marks.mjs";
import { described } from "./kinds";

export const line = (label: string, maxLength: number) => described(label, "line", basic.line(label, maxLength));

export const multiline = (label: string, maxBytes: number) =>
  described(label, "multiline", basic.multiline(label, maxBytes));

export const number = (label: string) =>
  described(label, "number", z.number(msg("{label} must be a number.", { label })));

export const integer = (label: string) =>
  described(
    label,
    "integer",
    z.int32(msg("{label} must be a whole number, within about two billion of zero.", { label })),
  );

export const boolean = (label: string) =>
  described(label, "boolean", z.boolean(msg("{label} must be true or false.", { label })));

// Up to this size, every amount in cents has a JavaScript number of its own.
const EXACT_BELOW = 1e13;

/** An exact amount, which stays text all the way to the database. A JSON number is taken only where it is exact. */
export function money(label: string) {
  const message = msg("{label} must be an amount such as 1234.50, with at most 17 digits and two decimals.", { label });
  const small = z
    .number()
    .refine((amount) => Math.abs(amount) < EXACT_BELOW, msg("Send {label} as text, to keep it exact.", { label }));
  const amount = z
    .union([z.string(), small], message)
    .transform(String)
    .pipe(z.string().regex(/^-?\d{1,17}(\.\d{1,2})?$/, message))
    .meta({ format: "decimal" });
  return described(label, "money", amount);
}

export const date = (label: string) =>
  described(
    label,
    "date",
    z.iso.date(msg("{label} must be a date.", { label })).refine((day) => day >= "0001", msg("There is no year 0.")),
  );

export const datetime = (label: string) =>
  described(
    label,
    "datetime",
    z.iso
      .datetime({
        offset: true,
        error: msg("{label} must be a date and a time with its zone, such as 2030-01-31T09:00:00Z.", { label }),
      })
      .overwrite((time) => new Date(time).toJSON() ?? time)
      .refine((time) => /^(?!0000)\d/.test(time), msg("{label} must be in a year from 1 to 9999.", { label }))
      .meta({ format: "date-time" }),
  );

export const email = (label: string) => described(label, "line", basic.email.describe(label));

/** Only http and https, so that it is safe to link to. */
export const url = (label: string) =>
  line(label, 2000).refine(
    (text) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) && Buffer.byteLength(text) <= 2000,
    msg("{label} must be a web address, such as https://example.com.", { label }),
  );

export const choice = <const Value extends string>(label: string, values: readonly Value[]) =>
  described(
    label,
    "choice",
    z.enum(values, msg("{label} must be one of: {terms}.", { label, terms: values.join(", ") })),
  );

/** The id of another row, of a member or of a file. The database checks that it is this owner's. */
export const reference = (label: string) =>
  described(
    label,
    "reference",
    z.guid(msg("Choose the {label}.", { label: label.toLowerCase() })).meta({ format: "uuid" }),
  );

/** The ids of several rows or files, each kept once. A new row that is not given any has none. */
export function list(label: string, max: number) {
  const message = msg("{label} must be a list of ids.", { label });
  const ids = z
    .array(z.guid(message), message)
    .overwrite((given) => [...new Set(given.map((id) => `${id}`.toLowerCase()))])
    .max(max, msg("{label} can have at most {max} entries.", { label, max }));
  return described(label, "list", ids).optional();
}
