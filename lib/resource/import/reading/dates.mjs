import { isValid } from "date-fns/isValid";
import { parse } from "date-fns/parse";
import { msg } from "../../../i18n/marks.mjs";

/** @typedef {"dmy" | "mdy"} DateOrder */

const NUMERIC = /^(\d{1,2})[./-](\d{1,2})[./-]\d{4}(?!\d)/;
const CLEAR = [
  "yyyy-M-d",
  "yyyy/M/d",
  "yyyy.M.d",
  "yyyyMMdd",
  "d MMM yyyy",
  "d MMMM yyyy",
  "MMM d yyyy",
  "MMMM d yyyy",
  "d-MMM-yyyy",
];
const ORDERED = { dmy: ["d/M/yyyy", "d-M-yyyy", "d.M.yyyy"], mdy: ["M/d/yyyy", "M-d-yyyy", "M.d.yyyy"] };
const TIME =
  /(?:T| at | )(\d{1,2}):(\d\d)(?::(\d\d)(\.\d{1,9})?)? ?([AP]M)? ?(?:Z|UTC|GMT|([+-](?:0\d|1[0-4])):?([0-5]\d)?)?$/i;

/** The order that a file's dates prove: 25/03/2026 can only have its day first. @type {(values: string[]) => DateOrder | undefined} */
export function provenOrder(values) {
  const [dayFirst, monthFirst] = [1, 2].map((part) =>
    values.some((value) => Number(NUMERIC.exec(value.trim())?.[part]) > 12),
  );
  return dayFirst === monthFirst ? undefined : dayFirst ? "dmy" : "mdy";
}

/**
 * A date's day, its time on the clock and its offset if it names one, each as ISO 8601 has it. Or why it cannot be read.
 * @type {(written: string, order?: DateOrder) => { day: string, clock: string, fraction: string, offset?: string } | { problem: string, isUnclear?: boolean }}
 */
export function readDateParts(written, order) {
  const text = written
    .slice(0, 80)
    // The end of a range, and the ways in which Notion, Go and JavaScript name an offset.
    .replace(/ → .*|(?<=[+-]\d{4}) (\(.*|[A-Z]{3,4})$/, "")
    .replace(
      /\(?(?:GMT|UTC)([+-])(\d\d?)(:?\d\d)?\)?$/,
      (_all, sign, hours, rest = "") => sign + hours.padStart(2, "0") + rest,
    )
    .replace(/\(UTC\)$/, "Z")
    .replace(/\bSept\b/i, "Sep")
    .replace(/^\s*(mon|tue|wed|thu|fri|sat|sun)\w*|,|(?<=\d)(st|nd|rd|th)\b/gi, " ")
    .replace(/\s+/g, " ")
    .trim();
  const [, first, second] = NUMERIC.exec(text) ?? [];
  if (first && !order && Number(first) !== Number(second)) {
    return {
      isUnclear: true,
      problem: msg(
        'The date "{text}" could have its day or its month first. Choose the date order, or write it as 2026-12-31.',
        { text },
      ),
    };
  }

  const [
    time = "",
    hour = "0",
    minute = "00",
    seconds = "00",
    fraction = "",
    half,
    zoneHours = /(Z|UTC|GMT)$/i.test(time) ? "+00" : undefined,
    zoneMinutes = "00",
  ] = TIME.exec(text) ?? [];
  const day = [...CLEAR, ...ORDERED[order ?? "dmy"]]
    .map((format) => parse(text.slice(0, text.length - time.length).trim(), format, 0))
    .find((date) => isValid(date) && date.getFullYear() >= 1900 && date.getFullYear() < 2200);
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const calendar =
    day && [day.getFullYear(), day.getMonth() + 1, day.getDate()].map((part) => `${part}`.padStart(2, "0")).join("-");
  const [clock, offset] = [
    `${`${hours}`.padStart(2, "0")}:${minute}:${seconds}`,
    zoneHours && `${zoneHours}:${zoneMinutes}`,
  ];
  if (!calendar || !isValid(new Date(`${calendar}T${clock}${offset ?? "Z"}`)))
    return {
      problem: msg('"{text}" is not a date that we can read. Write it as 2026-12-31, with a four-digit year.', {
        text,
      }),
    };
  return { day: calendar, clock, fraction: fraction.replace(/\.?0*$/, ""), offset };
}

/**
 * A date as ISO 8601, or why it cannot be read. A time without a zone is UTC.
 * @type {(written: string, order?: DateOrder) => { date?: string, problem?: string, isUnclear?: boolean }}
 */
export function readDate(written, order) {
  if (/^1\d{9}(\d{3})?$/.test(written)) return readDate(new Date(Number(written.padEnd(13, "0"))).toISOString());
  const parts = readDateParts(written, order);
  if ("problem" in parts) return parts;
  return {
    date: new Date(`${parts.day}T${parts.clock}${parts.offset ?? "Z"}`).toISOString().replace(".000", parts.fraction),
  };
}
