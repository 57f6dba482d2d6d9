// The kinds of field that `npm run generate` knows, as the API takes them. formOf() reads a form's text into these.
import { z } from "zod";
import * as basic from "../fields";
import { described } from "./kinds";

export const line = (label: string, maxLength: number) => described(label, "line", basic.line(label, maxLength));

export const multiline = (label: string, maxBytes: number) =>
  described(label, "multiline", basic.multiline(label, maxBytes));

export const number = (label: string) => described(label, "number", z.number(`${label} must be a number.`));

export const integer = (label: string) =>
  described(label, "integer", z.int32(`${label} must be a whole number, within about two billion of zero.`));

export const boolean = (label: string) => described(label, "boolean", z.boolean(`${label} must be true or false.`));

// Up to this size, every amount in cents has a JavaScript number of its own.
const EXACT_BELOW = 1e13;

/** An exact amount, which stays text all the way to the database. A JSON number is taken only where it is exact. */
export function money(label: string) {
  const message = `${label} must be an amount such as 1234.50, with at most 17 digits and two decimals.`;
  const small = z
    .number()
    .refine((amount) => Math.abs(amount) < EXACT_BELOW, `Send ${label} as text, to keep it exact.`);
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
    z.iso.date(`${label} must be a date.`).refine((day) => day >= "0001", "There is no year 0."),
  );

export const datetime = (label: string) =>
  described(
    label,
    "datetime",
    z.iso
      .datetime({
        offset: true,
        error: `${label} must be a date and a time with its zone, such as 2030-01-31T09:00:00Z.`,
      })
      .overwrite((time) => new Date(time).toJSON() ?? time)
      .refine((time) => /^(?!0000)\d/.test(time), `${label} must be in a year from 1 to 9999.`)
      .meta({ format: "date-time" }),
  );

export const email = (label: string) => described(label, "line", basic.email.describe(label));

/** Only http and https, so that it is safe to link to. */
export const url = (label: string) =>
  line(label, 2000).refine(
    (text) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) && Buffer.byteLength(text) <= 2000,
    `${label} must be a web address, such as https://example.com.`,
  );

export const choice = <const Value extends string>(label: string, values: readonly Value[]) =>
  described(label, "choice", z.enum(values, `${label} must be one of: ${values.join(", ")}.`));

/** The id of another row, of a member or of a file. The database checks that it is this owner's. */
export const reference = (label: string) =>
  described(label, "reference", z.guid(`Choose the ${label.toLowerCase()}.`).meta({ format: "uuid" }));

/** The ids of several rows or files, each kept once. A new row that is not given any has none. */
export function list(label: string, max: number) {
  const message = `${label} must be a list of ids.`;
  const ids = z
    .array(z.guid(message), message)
    .overwrite((given) => [...new Set(given.map((id) => `${id}`.toLowerCase()))])
    .max(max, `${label} can have at most ${max} entries.`);
  return described(label, "list", ids).optional();
}
