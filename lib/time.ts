// Times as text. A page shows them with <Time>, which knows the reader's zone. Without one, these say that they are in UTC.
const UNITS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
] as const;

export const plural = (count: number, noun: string) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** A length of time in its largest unit: "15 minutes". */
export function duration(seconds: number, round = Math.ceil) {
  const [unit, size] = UNITS.find(([, size]) => seconds >= size) ?? UNITS[3];
  return plural(round(seconds / size), unit);
}

/** Making a format costs far more than using one, so each is kept. */
function formatter(options: Intl.DateTimeFormatOptions) {
  const made: Record<string, Intl.DateTimeFormat> = {};
  return (time: string | Date, timeZone = "UTC", locale = "en") =>
    (made[`${locale} ${timeZone}`] ??= new Intl.DateTimeFormat(locale, { ...options, timeZone })).format(
      new Date(time),
    );
}

const date = formatter({ dateStyle: "medium" });
const dateAndTime = formatter({ dateStyle: "long", timeStyle: "short" });
const label = (zone?: string, isNamed = false) =>
  !zone || (isNamed && zone === "UTC") ? " UTC" : isNamed ? ` (${zone.replaceAll("_", " ")})` : "";

/** A day of the calendar, such as "2030-01-31", which is the same in every zone. It can be given to map(), which passes an index. */
export const formatDate = (day: string | Date, locale?: string) =>
  date(day, "UTC", typeof locale === "string" ? locale : undefined);

/** The day on which a moment falls. */
export const formatDay = (time: string | Date, zone?: string, locale?: string) =>
  date(time, zone, locale) + label(zone);

/** With `namesZone`, for a mail, it says which zone that is. */
export const formatMoment = (time: string | Date, zone?: string, locale?: string, namesZone?: boolean) =>
  dateAndTime(time, zone, locale) + label(zone, namesZone);

export const formatTime = (time: string | Date) => formatMoment(time);

const relative: Record<string, Intl.RelativeTimeFormat> = {};

/** "3 hours ago" or "in 2 days", within a week of now. */
export function nearTime(time: string, locale = "en", justNow = "just now") {
  const seconds = (Date.parse(time) - Date.now()) / 1000;
  if (Math.abs(seconds) < 60) return justNow;
  if (Math.abs(seconds) > 7 * 86_400) return undefined;
  const [unit, size] = UNITS.find(([, size]) => Math.abs(seconds) >= size)!;
  return (relative[locale] ??= new Intl.RelativeTimeFormat(locale)).format(
    (seconds < 0 ? Math.ceil : Math.round)(seconds / size),
    unit,
  );
}

/** That, or the day beyond it. */
export const relativeTime = (time: string) => nearTime(time) ?? formatDay(time);
