"use client";

import { formatDay, formatMoment, nearTime } from "@/lib/time";
import { useZone } from "./zone";

interface Props {
  at: string;
  /** Without this it reads "3 hours ago" within a week of now, and gives the day beyond that. */
  as?: "day" | "moment";
}

/** A moment in the reader's zone, as part of a sentence. Until the zone is known it is in UTC, and says so. */
export function When({ at, as, className }: Props & { className?: string }) {
  const zone = useZone();
  // Postgres has such a time as "infinity".
  if (Number.isNaN(Date.parse(at))) return <span className={className}>never</span>;
  const moment = formatMoment(at, zone);
  return (
    // The clock moves on between the server's drawing and the browser's, and their tables of formats may differ.
    <time key={zone} dateTime={at} title={moment} className={className} suppressHydrationWarning>
      {as === "moment" ? moment : (!as && nearTime(at)) || formatDay(at, zone)}
    </time>
  );
}

/** The same, standing by itself at the end of a row. */
export const Time = (props: Props) => <When {...props} className="whitespace-nowrap text-muted" />;
