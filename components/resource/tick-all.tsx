"use client";

import { useEffect, useRef, useState } from "react";
import { useT } from "@/lib/i18n/use-t";

export function TickAll() {
  const t = useT();
  return (
    <input
      type="checkbox"
      autoComplete="off"
      aria-label={t("Select all on this page")}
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

/** Names the ticked rows, in a dialog that asks about them. */
export function TickedNames() {
  const list = useRef<HTMLSpanElement>(null);
  const [names, setNames] = useState<string[]>([]);
  useEffect(() => {
    const listening = new AbortController();
    function read({ newState }: ToggleEvent) {
      const boxes = newState === "open" ? document.querySelectorAll("[name=rows]:checked") : [];
      setNames([...boxes].map((box) => box.getAttribute("data-name") ?? ""));
    }
    list.current!.closest("dialog")!.addEventListener("beforetoggle", read, listening);
    return () => listening.abort();
  }, []);
  return (
    <span
      ref={list}
      className="mt-2 flex max-h-48 flex-wrap gap-1 overflow-y-auto text-ink empty:hidden"
      tabIndex={names.length > 5 ? 0 : undefined}
    >
      {names.map((name, index) => (
        <bdi key={index} className="max-w-full truncate rounded-md bg-subtle px-2 py-0.5">
          {name}
        </bdi>
      ))}
    </span>
  );
}
