import { relativeTime } from "@/lib/format";

export function Time({ at }: { at: string }) {
  return (
    <time dateTime={at} title={`${at.slice(0, 19).replace("T", " ")} UTC`} className="whitespace-nowrap text-muted">
      {relativeTime(at)}
    </time>
  );
}
