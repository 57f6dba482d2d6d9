"use client";

import { useT } from "@/lib/i18n/use-t";
import { formatDay, formatMoment, nearTime } from "@/lib/time";
import { useZone } from "./zone";

interface Props {
  at: string;
  /** Without this it reads "3 hours ago" within a week of now, and gives the day beyond that. */
  as?: "day" | "moment";
}

/** A moment in the reader's zone, as part of a sentence. If no zone is known it is in UTC, and says so. */
export function When({ at, as, className }: Props & { className?: string }) {
  const t = useT();
  const zone = useZone();
  // Postgres has such a time as "infinity".
  if (Number.isNaN(Date.parse(at))) return <span className={className}>{t("never")}</span>;
  const moment = formatMoment(at, zone, t.locale);
  return (
    // The clock moves on between the server's drawing and the browser's, and their tables of formats may differ.
    <time key={zone} dateTime={at} title={moment} className={className} suppressHydrationWarning>
      {as === "moment" ? moment : (!as && nearTime(at, t.locale, t("just now"))) || formatDay(at, zone, t.locale)}
    </time>
  );
}

/** The same, standing by itself at the end of a row. */
export const Time = (props: Props) => <When {...props} className="whitespace-nowrap text-muted" />;
