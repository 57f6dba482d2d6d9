"use client";

import { type ComponentProps, useEffect, useRef } from "react";
import { Field } from "@/components/ui/field";
import { useDeviceZone } from "@/components/ui/zone";

type Props = Omit<ComponentProps<typeof Field>, "defaultValue"> & { defaultValue?: string | null };

/** As the control takes it. Seconds that a program set are kept, and otherwise not shown. */
const wallClock = (time: Date, minutesBehindUtc = 0) =>
  new Date(time.getTime() - minutesBehindUtc * 60_000).toJSON()?.replace(/(:00)?\.000Z$|Z$/, "");

/** A moment, entered in the device's zone and sent with it. Without JavaScript it is in UTC, and says so. */
export function DateTimeField({ label, name, defaultValue, ...props }: Props) {
  const zone = useDeviceZone();
  const input = useRef<HTMLInputElement>(null);
  const shown = useRef<{ value?: string; time: Date }>(undefined);

  useEffect(() => {
    const control = input.current!;
    if (!shown.current) {
      const time = new Date(`${control.value}Z`);
      shown.current = { time, value: wallClock(time, time.getTimezoneOffset()) };
      control.value = shown.current.value ?? "";
    }
    function addZone({ formData }: FormDataEvent) {
      // An hour comes twice when the clocks go back, so a time that was left alone is sent as it came.
      const time = control.value === shown.current?.value ? shown.current.time : new Date(control.value);
      if (time.toJSON()) formData.set(name, time.toJSON());
    }
    const { form } = control;
    form?.addEventListener("formdata", addZone);
    return () => form?.removeEventListener("formdata", addZone);
  }, [name]);

  const inUtc = defaultValue ? wallClock(new Date(defaultValue)) : undefined;
  return (
    <Field
      ref={input}
      type="datetime-local"
      name={name}
      label={`${label} (${zone?.replaceAll("_", " ") ?? "UTC"})`}
      step={inUtc?.[16] ? "any" : undefined}
      defaultValue={inUtc}
      {...props}
    />
  );
}
