import { TZDate } from "@date-fns/tz";

/** The first moment of a day in a zone, or of a day so many later. */
export function startOfDay(day: string, zone = "UTC", later = 0) {
  const [year, month, date] = day.split("-").map(Number) as [number, number, number];
  return new Date(new TZDate(year, month - 1, date + later, zone).getTime()).toISOString();
}
