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

/** Making a format costs far more than using one, so each zone's is kept. */
function formatter(options: Intl.DateTimeFormatOptions) {
  const made: Record<string, Intl.DateTimeFormat> = {};
  return (time: string | Date, timeZone = "UTC") =>
    (made[timeZone] ??= new Intl.DateTimeFormat("en", { ...options, timeZone })).format(new Date(time));
}

const date = formatter({ dateStyle: "medium" });
const dateAndTime = formatter({ dateStyle: "long", timeStyle: "short" });
const label = (zone?: string) => (zone ? "" : " UTC");

/** A day of the calendar, such as "2030-01-31", which is the same in every zone. */
export const formatDate = (day: string | Date) => date(day);

/** The day on which a moment falls. */
export const formatDay = (time: string | Date, zone?: string) => date(time, zone) + label(zone);

export const formatMoment = (time: string | Date, zone?: string) => dateAndTime(time, zone) + label(zone);

export const formatTime = (time: string | Date) => formatMoment(time);

/** "3 hours ago" or "in 2 days", within a week of now. */
export function nearTime(time: string) {
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  if (Math.abs(seconds) < 60) return "just now";
  if (Math.abs(seconds) > 7 * 86_400) return undefined;
  return seconds > 0 ? `${duration(seconds, Math.floor)} ago` : `in ${duration(-seconds, Math.round)}`;
}

/** That, or the day beyond it. */
export const relativeTime = (time: string) => nearTime(time) ?? formatDay(time);
