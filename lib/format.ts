export { plainExcerpt } from "./excerpt";
export { duration, formatDate, formatDay, formatTime, plural, relativeTime } from "./time";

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
