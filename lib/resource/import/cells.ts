// Reads a cell as its field's value. What could mean two things is settled by the file's other cells, or asked.
import { TZDate } from "@date-fns/tz";
import { inEveryLanguage } from "../../i18n/every-language";
import { msg } from "../../i18n/marks.mjs";
import { isAmbiguous, readingsOf } from "../numbers";
import { type Field, optionNamed } from "./fields";
import { provenOrder, readDateParts } from "./reading/dates.mjs";
import type { Cell } from "./reading/sheet.worker.mjs";
import type { Report, Settings } from "./schema";

/** Why a cell has no value. */
export class BadCell {
  constructor(readonly message: string) {}
}

export const quoted = (cell: Cell) => `“${`${cell}`.slice(0, 60).replaceAll("\n", " ").toWellFormed()}”`;

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)?)?$/;
const SHORT_YEAR = /^(\d{1,2}([./ -])(?:\d{1,2}|[a-z]{3})\2)(\d\d)(?![\d:])/i;
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$/;
const YES = ["yes", "y", "true", "t", "1", "x", "✓", "✔", "ja", "wahr", "oui", "vrai", "sí", "si", "verdadero", "sim"];
const NO = ["no", "n", "false", "f", "0", "nein", "falsch", "non", "faux", "falso", "não", "nee"];

const isNumeric = ({ kind }: Field) => ["number", "integer", "money", "counter"].includes(kind);
const isDate = ({ kind }: Field) => kind === "date" || kind === "datetime";
const readingsIn = ({ kind }: Field, text: string) =>
  readingsOf(kind === "counter" ? text.replace(/^#/, "") : text, kind === "money");

function withCentury(text: string, century: Settings["century"]) {
  return text.replace(SHORT_YEAR, (_all, start: string, _mark, year: string) => {
    const isAhead = 2000 + Number(year) > new Date().getFullYear();
    return `${start}${century === "past" && isAhead ? 19 : 20}${year}`;
  });
}

/** Looks at each cell of a file, to learn how it writes dates and numbers. */
export class Evidence {
  /** One cell of each sort. */
  private seen = new Map<string, string>();

  add(field: Field, cell: Cell) {
    if (typeof cell !== "string") return;
    const text = cell.trim();
    if (isNumeric(field)) {
      const readings = readingsIn(field, text);
      this.note(isAmbiguous(readings) ? "decimal" : Object.keys(readings).join(""), text);
    } else if (isDate(field) && !ISO.test(text)) {
      const whole = withCentury(text, "present");
      if (whole !== text) this.note("century", text);
      const [, first, second] = /(?<![\d./-])(\d\d?)[./-](\d\d?)[./-]\d{4}/.exec(whole) ?? [];
      if (Number(first ?? 0) !== Number(second ?? 0)) this.note(provenOrder([whole]) ?? "order", text);
    }
  }

  private note(sort: string, text: string) {
    if (!this.seen.has(sort)) this.seen.set(sort, text.slice(0, 60).toWellFormed());
  }

  private onlyOf<Sort extends string>(...sorts: Sort[]) {
    const found = sorts.filter((sort) => this.seen.has(sort));
    return found.length === 1 ? found[0] : undefined;
  }

  /** The settings with what the file proves, those findings in words, and what it leaves open. An export of ours writes a decimal point. */
  settle(settings: Settings, isOwnExport: boolean) {
    const { seen } = this;
    const isPlain = isOwnExport && !seen.has(",") && !seen.get("decimal")?.includes(",");
    const [order, decimal] = [this.onlyOf("dmy", "mdy"), this.onlyOf(".", ",") ?? (isPlain ? "." : undefined)];
    const questions: Report["questions"] = {
      order: order ? undefined : (seen.get("order") ?? seen.get("dmy")),
      decimal: decimal ? undefined : seen.get("decimal"),
      century: seen.get("century"),
    };
    const [number, date] = [seen.get("decimal"), seen.get("order")];
    const assumed = [
      decimal &&
        number &&
        msg(
          decimal === "."
            ? "{quoted} and its like are read with a decimal point, as the rest of the file suggests."
            : "{quoted} and its like are read with a decimal comma, as the rest of the file suggests.",
          { quoted: quoted(number) },
        ),
      order &&
        date &&
        msg(
          order === "dmy"
            ? "{quoted} and its like are read with the day first, as the file's other dates have it."
            : "{quoted} and its like are read with the month first, as the file's other dates have it.",
          { quoted: quoted(date) },
        ),
    ].filter((sentence) => typeof sentence === "string");
    return {
      questions,
      assumed,
      style: { ...settings, order: order ?? settings.order, decimal: decimal ?? settings.decimal },
    };
  }
}

function numberIn(field: Field, cell: Cell, { decimal }: Settings) {
  const readings = typeof cell === "string" ? readingsIn(field, cell.trim()) : { ".": cell[0] };
  const read = isAmbiguous(readings) ? decimal && readings[decimal] : (readings["."] ?? readings[","]);
  if (!read) return new BadCell(msg("{quoted} is not a number.", { quoted: quoted(cell) }));
  if (field.kind !== "money") return Number(read);
  // An amount stays text, to stay exact, unless a spreadsheet wrote it as 1.2505E+03.
  return /e/i.test(read) ? `${Number(read)}` : read.replace(/(?<=\.\d\d)0+$/, "");
}

function dateIn({ kind }: Field, text: string, { order, century, zone }: Settings) {
  const iso = ISO.exec(text);
  const parts = iso
    ? { day: iso[1]!, clock: iso[2] ?? "00:00:00", fraction: iso[3] ?? "", offset: iso[4] }
    : readDateParts(withCentury(text, century), order);
  if ("problem" in parts) return new BadCell(parts.problem.toWellFormed());
  const { day, clock, fraction, offset } = parts;
  if (kind === "date") return day;
  const time = `${day}T${clock}${fraction}`;
  if (offset) return time + offset;
  const [year = 0, month = 1, date = 1, hours = 0, minutes = 0, seconds = 0] = time.split(/\D/).map(Number);
  const local = new TZDate(year, month - 1, date, hours, minutes, seconds, zone).toISOString();
  return local.startsWith(`${day}T${clock}`)
    ? time + local.slice(-6)
    : new BadCell(msg("There is no {quoted} in {zone}.", { quoted: quoted(text), zone }));
}

function booleanIn(text: string) {
  const word = text.normalize().toLowerCase();
  if (YES.includes(word) || NO.includes(word)) return YES.includes(word);
  const answer = ["Yes", "No"].find((term) => inEveryLanguage(term).some((each) => each.toLowerCase() === word));
  return answer ? answer === "Yes" : new BadCell(msg("{quoted} is neither yes nor no.", { quoted: quoted(text) }));
}

/** The value of a cell that is not blank, for the field's own rule to check. A reference is still its text. */
export function valueOf(field: Field, cell: Cell, style: Settings): unknown {
  const text = `${cell}`.trim();
  if (FORMULA_ERROR.test(text))
    return new BadCell(
      msg("The cell's formula has no result ({text}). Mend it, or open the file and save it again.", { text }),
    );
  if (isNumeric(field)) return numberIn(field, cell, style);
  if (isDate(field)) return dateIn(field, text, style);
  if (field.kind === "boolean") return booleanIn(text);
  return optionNamed(field, text) ?? (field.kind === "multiline" ? `${cell}` : text);
}
