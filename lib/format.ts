import type { Translate } from "./i18n/types";

export { plainExcerpt } from "./excerpt";
export { duration, formatDate, formatDay, formatTime, plural, relativeTime } from "./time";

const OUR_WORDS = ["changed", "method"];

/** An audit entry's details on one line: "method: email link · risk: 30". */
export function describeDetails(details: unknown, t?: Pick<Translate, "term">) {
  // It can be given to map(), which passes an index.
  const word = (name: unknown) => (t?.term ?? String)(`${name}`.replaceAll("_", " "));
  return (
    Object.entries(details ?? {})
      .map(([name, value]) => [name, [value ?? []].flat() as unknown[]] as const)
      .filter(([name, values]) => values.join("") && (`${values}` !== "0" || name === "name"))
      // A name is someone's own text, as most values may be.
      .map(([name, values]) =>
        name === "name"
          ? `“${values.join(", ")}”`
          : `${word(name)}: ${values.map((value) => (OUR_WORDS.includes(name) ? word(value) : `${value}`.replaceAll("_", " "))).join(", ")}`,
      )
      .join(" · ")
  );
}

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
