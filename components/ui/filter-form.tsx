"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { type ComponentProps, useEffect, useRef } from "react";

/** A form that lives in the query string. A choice in one of its menus applies at once, and keeps the focus. */
export function FilterForm(props: ComponentProps<"form">) {
  const [router, query] = [useRouter(), useSearchParams()];
  const form = useRef<HTMLFormElement>(null);
  const shown = useRef(query);

  // Back, Forward and links change the query too.
  useEffect(() => {
    for (const menu of form.current!.querySelectorAll("select")) {
      if (query.get(menu.name) === shown.current.get(menu.name)) continue;
      menu.value = query.get(menu.name) ?? "";
      if (menu.selectedIndex < 0) menu.selectedIndex = 0;
    }
    shown.current = query;
  }, [query]);

  // Blank fields stay out of the address.
  useEffect(() => {
    const listening = new AbortController();
    const dropBlanks = ({ formData }: FormDataEvent) =>
      [...formData].forEach(([name, value]) => value || formData.delete(name));
    form.current!.addEventListener("formdata", dropBlanks, listening);
    return () => listening.abort();
  }, []);

  return (
    <form
      ref={form}
      role="search"
      onChange={({ target, currentTarget }) => {
        if (!target.matches("select")) return;
        const given = [...new FormData(currentTarget)] as string[][];
        router.push(`?${new URLSearchParams(given)}`, { scroll: false });
      }}
      {...props}
    />
  );
}
