"use client";

import { useSyncExternalStore } from "react";

let known: string | undefined;

function browserZone() {
  known ??= Intl.DateTimeFormat().resolvedOptions().timeZone;
  return known === "Etc/Unknown" ? undefined : known;
}

const never = () => () => {};

/** The reader's time zone. It is unknown on the server and while the page hydrates, so both draw the same. */
export const useZone = () => useSyncExternalStore(never, browserZone, () => undefined);

/** Sends the reader's zone with a form that has days in it, as `zone`, and tells them which that is. */
export function ZoneField({ defaultValue = "UTC" }: { defaultValue?: string }) {
  const zone = useZone() ?? defaultValue;
  return (
    <p className="text-[13px] text-muted">
      <input type="hidden" name="zone" value={zone} />
      {`Time zone: ${zone.replaceAll("_", " ")}`}
    </p>
  );
}
