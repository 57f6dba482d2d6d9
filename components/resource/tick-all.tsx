"use client";

import { useEffect, useRef } from "react";

export function TickAll() {
  return (
    <input
      type="checkbox"
      aria-label="Select all on this page"
      className="size-4 noscript:invisible"
      onChange={({ currentTarget: all }) => {
        for (const box of all.closest("table, form")!.querySelectorAll<HTMLInputElement>("[name=rows]"))
          box.checked = all.checked;
      }}
    />
  );
}

/** A box can belong to only one form. This sends the ticks of that form with the one that it is in. */
export function TicksOf({ form }: { form: string }) {
  const marker = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const listening = new AbortController();
    function addTicks({ formData }: FormDataEvent) {
      for (const box of document.querySelectorAll<HTMLInputElement>(`[form=${form}]:checked`))
        formData.append(box.name, box.value);
    }
    marker.current!.form!.addEventListener("formdata", addTicks, listening);
    return () => listening.abort();
  }, [form]);
  return <input ref={marker} type="hidden" />;
}
