"use client";

import { useEffect, useSyncExternalStore } from "react";
import { useReader } from "@/lib/i18n/client";
import { useT } from "@/lib/i18n/use-t";

let known: string | undefined;

function browserZone() {
  known ??= Intl.DateTimeFormat().resolvedOptions().timeZone;
  return known === "Etc/Unknown" ? undefined : known;
}

const never = () => () => {};

/** The zone of this device. It is unknown on the server and while the page hydrates, so both draw the same. */
export const useDeviceZone = () => useSyncExternalStore(never, browserZone, () => undefined);

/** The zone that the reader chose, or else their device's. Until that is known, it is the one that their browser last had. */
export function useZone() {
  const [{ zone, isZoneChosen }, device] = [useReader(), useDeviceZone()];
  return isZoneChosen ? zone : (device ?? zone);
}

/** Tells the server when a signed-in person's device is in another zone than it knows. */
export function useNoteZone() {
  const [{ zone = "UTC", isZoneChosen }, device] = [useReader(), useDeviceZone()];
  useEffect(() => {
    if (isZoneChosen || !device || device === zone) return;
    fetch(`/api/account/zone?${new URLSearchParams({ zone: device })}`, { method: "POST" }).catch(() => {});
  }, [zone, isZoneChosen, device]);
}

/** Sends the reader's zone with a form that has days in it, as `zone`, and tells them which that is. */
export function ZoneField({ defaultValue = "UTC" }: { defaultValue?: string }) {
  const t = useT();
  const zone = useZone() ?? defaultValue;
  return (
    <p className="text-[13px] text-muted">
      <input type="hidden" name="zone" value={zone} />
      {t("Time zone: {zone}", { zone: zone.replaceAll("_", " ") })}
    </p>
  );
}
