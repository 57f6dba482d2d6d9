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

const DATE = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeZone: "UTC" });

export const formatDate = (time: string | Date) => DATE.format(new Date(time));

const TIME = new Intl.DateTimeFormat("en", { dateStyle: "long", timeStyle: "short", timeZone: "UTC" });

export const formatTime = (time: string | Date) => `${TIME.format(new Date(time))} UTC`;

/** "3 hours ago" or "in 2 days" within a week of now, and the date beyond that. */
export function relativeTime(time: string) {
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  if (Math.abs(seconds) < 60) return "just now";
  if (Math.abs(seconds) > 7 * 86_400) return formatDate(time);
  return seconds > 0 ? `${duration(seconds, Math.floor)} ago` : `in ${duration(-seconds, Math.round)}`;
}

/** The start of a Markdown text with its commonest marks dropped. The result is only ever shown as text. */
export const plainExcerpt = (markdown: string) =>
  markdown
    .replace(/!?\[([^\]]*)\]\([^)]*\)?/g, "$1")
    .replace(/^(#+|>|-) |\*+|`+|~~|\|( ?:?-+:?)?/gm, "")
    .replace(/\s+/g, " ")
    .trim();

/** An audit entry's details on one line: "method: email link · risk: 30". */
export const describeDetails = (details: unknown) =>
  Object.entries(details ?? {})
    .map(([name, value]) => [name, [value].flat().join(", ")] as const)
    .filter(([name, text]) => text && (text !== "0" || name === "name"))
    // A name is someone's own text.
    .map(([name, text]) => (name === "name" ? `“${text}”` : `${name}: ${text}`.replaceAll("_", " ")))
    .join(" · ");

export function formatBytes(bytes: number) {
  const power = Math.min(3, Math.floor(Math.log2(bytes || 1) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${["bytes", "KB", "MB", "GB"][power]}`;
}

/** A name from the code as words: "member.role_changed" gives "Member role changed". */
export const sentence = (name: string) =>
  name
    .replace(/[._]/g, " ")
    .replace(/^./, (first) => first.toUpperCase())
    .replace(/^Api /, "API ");
