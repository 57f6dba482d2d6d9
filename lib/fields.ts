import { z } from "zod";
import { msg } from "./i18n/marks.mjs";

// Postgres stores neither a NUL nor half of a surrogate pair.
const storable = (label: string) =>
  z
    .string(msg("{label} must be given, as text.", { label }))
    .refine(
      (value) => !value.includes("\0") && value.isWellFormed(),
      msg("{label} holds a character that cannot be stored.", { label }),
    );

/** One line of text, trimmed. */
export const line = (label: string, maxLength: number) =>
  storable(label)
    .trim()
    .min(1, msg("{label} cannot be empty.", { label }))
    .refine(
      (value) => [...value].length <= maxLength,
      msg("{label} can be at most {max} characters.", { label, max: maxLength }),
    )
    .refine(
      (value) => !/\p{Cc}/u.test(value),
      msg("{label} must be one line, without tabs or control characters.", { label }),
    )
    .meta({ maxLength });

/** Text of many lines. Browsers send line breaks as CRLF, and we keep LF. */
export const multiline = (label: string, maxBytes: number) =>
  storable(label)
    .overwrite((value) => value.replace(/\r\n?/g, "\n"))
    .refine(
      (value) => Buffer.byteLength(value) <= maxBytes,
      msg("{label} can be at most {max} KB.", { label, max: maxBytes / 1024 }),
    );

const EMAIL_HINT = msg("Enter an email address, like name@example.com.");
export const email = z
  .string(EMAIL_HINT)
  .trim()
  .toLowerCase()
  .max(254, EMAIL_HINT)
  .pipe(z.email({ pattern: z.regexes.html5Email, error: EMAIL_HINT }));

export const id = z.guid(msg("This is not a valid id."));
export const isId = (value: unknown): value is string => id.safeParse(value).success;

export const tableName = z.string().regex(/^[a-z][a-z\d_]{0,62}$/, msg("This is not a table's name."));

export function isZone(timeZone: string) {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

/** The version of a row that a form was drawn from. */
export const version = z.coerce
  .number<string>()
  .int()
  .positive()
  .max(2 ** 31 - 1);

export const noInput = z.object({});
export const idInput = z.object({ id });
/** A row, and the version of it that the page showed. */
export const seenInput = z.object({ id, version: version.optional() });

/** The values of a form's checkboxes, of which at least one must be ticked. */
export const ticked = <Item extends z.ZodType>(item: Item, message: string) =>
  z.preprocess((value) => [value ?? []].flat(), z.array(item).min(1, message).max(200));

/** One <Checkbox>. */
export const checkbox = z.literal("yes").optional().transform(Boolean);
