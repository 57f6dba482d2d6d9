// Turns a row of the file into the values of a row to add or to update.
import { parse } from "csv-parse/sync";
import type { z } from "zod";
import { isId } from "../../fields";
import { msg } from "../../i18n/marks.mjs";
import { BadCell, quoted, valueOf } from "./cells";
import { type Field, FILES } from "./fields";
import type { Found } from "./lookups";
import type { Cell } from "./reading/sheet.worker.mjs";
import type { Settings } from "./schema";

/** A column of the file that goes to a field. An export also has a column of ids, which tells rows of one name apart. */
export interface Column {
  field: Field;
  place: number;
  idsPlace?: number;
  found?: Found;
}

export const textAt = (cells: Cell[], place?: number) => `${(place !== undefined && cells[place]) || ""}`.trim();

/** What a cell may name: all of it, or in a list each part between commas, semicolons or line breaks. */
export function namesIn({ kind }: Field, text: string): string[] {
  if (kind !== "list" || !text) return text ? [text] : [];
  const options = {
    delimiter: [",", ";"],
    record_delimiter: "\n",
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
  };
  try {
    return (text.includes('"') ? parse(text, options).flat() : text.split(/[,;\n]/))
      .map((name) => name.trim())
      .filter(Boolean);
  } catch {
    return [text];
  }
}

/** A name that nothing has. In a table that points at itself, a later row of the file may bring it. */
export class Missing extends BadCell {}

function idFor(name: string, { field, found }: Column, hints: string[]) {
  const ids = found?.get(name) ?? [];
  const [id, other] = ids.length > 1 ? ids.filter((each) => hints.includes(each)) : ids;
  if (id && !other) return id;
  if (!ids.length) return new Missing(msg("{quoted} was not found.", { quoted: quoted(name) }));
  const advice =
    field.target === "public.memberships"
      ? msg("Give their address.")
      : msg("Give its id, or its name as a picker shows it.");
  return new BadCell(
    `${msg("{quoted} could be any of {count}.", { quoted: quoted(name), count: ids.length })} ${advice}`,
  );
}

function pointerIn(cells: Cell[], column: Column) {
  const { field, found } = column;
  const [text, hints] = [textAt(cells, column.place), namesIn(field, textAt(cells, column.idsPlace))];
  const names = found?.has(text) ? [text] : namesIn(field, text);
  // An export gives no name for a row that its reader cannot see. The database accepts the id only if it stays as it is.
  if (!text && field.kind !== "list") return hints.find((id) => isId(id) && !found?.has(id));
  const ids = names.map((name) => idFor(name, column, hints));
  return ids.find((id) => id instanceof BadCell) ?? (field.kind === "list" ? ids : ids[0]);
}

/** A warning for a cell that was read literally, when that may not be what was meant. */
function remarkOn(cells: Cell[], { field, place, idsPlace, found }: Column, value: unknown) {
  const { name, label, kind } = field;
  if (kind === "line" && (Array.isArray(cells[place]) || /^\d[.,]\d+E\+\d+$/.test(textAt(cells, place))))
    return msg(
      "{label} was saved as a number, so it may have lost leading zeros or its last digits. If so, format the column as text.",
      { label },
    );
  const ids = namesIn(field, textAt(cells, idsPlace));
  if (ids.some((id) => found?.has(id) && ![value].flat().includes(id)))
    return msg(
      "{label} and the column {name} disagree, and {label} is used. To go by the ids, choose their column instead.",
      { label, name },
    );
}

/** What a blank cell means, and for a new row a column that the file lacks. */
function blankOf({ kind, rule }: Field) {
  if (kind === "list") return [];
  if (rule?.safeParse(null).success) return null;
  if (!rule || rule.safeParse(undefined).success) return undefined;
  return kind === "multiline" ? "" : kind === "boolean" ? false : new BadCell(msg("It is required."));
}

export interface Reading {
  values: Record<string, unknown>;
  problems: string[];
  /** The fields whose names were not found. */
  missing: Field[];
  /** For ./remarks.ts. */
  remarks: string[];
}

const withLabel = (label: string | undefined, message: string) =>
  !label || message.startsWith(label) ? message : msg("{label}: {reason}", { label, reason: message });

/** Makes the function that reads a row. An update has only the file's columns, and a new row must pass the whole schema. */
export function rowReader(schema: z.ZodObject, fields: Field[], columns: Column[], style: Settings) {
  const written = fields.filter(({ rule }) => rule);
  const blanks = new Map(written.map((field) => [field, blankOf(field)]));
  const columnOf = new Map(columns.map((column) => [column.field, column]));

  return (cells: Cell[], isUpdate: boolean) => {
    const reading: Reading = { values: {}, problems: [], missing: [], remarks: [] };
    for (const field of written) {
      const column = columnOf.get(field);
      if (!column && isUpdate) continue;
      let value =
        column &&
        (field.target
          ? pointerIn(cells, column)
          : textAt(cells, column.place)
            ? valueOf(field, cells[column.place]!, style)
            : undefined);
      // A spreadsheet holds a file's id and not the file, so in another workspace the row comes without it.
      if (value instanceof Missing && field.target === FILES && !(blanks.get(field) instanceof BadCell)) {
        reading.remarks.push(
          msg("What {label} names is not in this workspace, and is left out.", { label: field.label }),
        );
        if (isUpdate) continue;
        value = undefined;
      }
      value ??= blanks.get(field);
      const remark = column && remarkOn(cells, column, value);
      if (remark) reading.remarks.push(remark);
      if (value instanceof Missing) reading.missing.push(field);
      if (value instanceof BadCell)
        reading.problems.push(
          `${field.label}: ${column ? value.message : msg("A new row needs it, and no column goes to it.")}`,
        );
      else if (value !== undefined) reading.values[field.name] = value;
    }

    if (isUpdate || reading.problems.length) {
      for (const { name, label, rule } of written.filter(({ name }) => name in reading.values)) {
        const { data, error } = rule!.safeParse(reading.values[name]);
        if (error) reading.problems.push(withLabel(label, error.issues[0]!.message));
        else reading.values[name] = data;
      }
      return reading;
    }
    const { data = {}, error } = schema.safeParse(reading.values);
    const labelOf = (name: unknown) => written.find((field) => field.name === name)?.label;
    return {
      ...reading,
      values: data,
      problems: error?.issues.map(({ path, message }) => withLabel(labelOf(path[0]), message)) ?? [],
    };
  };
}
