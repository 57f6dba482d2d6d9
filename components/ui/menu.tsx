"use client";

import { type ReactNode, useEffect, useRef } from "react";

/** A drop-down built on <details>. The script only closes it: on a choice, a click elsewhere or Escape. */
export function Menu({
  label,
  summary,
  align = "left",
  children,
}: {
  label: string;
  summary: ReactNode;
  align?: "left" | "right";
  children: ReactNode;
}) {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    function close(event: MouseEvent | KeyboardEvent) {
      const isOwnSummary = (event.target as Element).closest?.("summary")?.parentElement === menu.current;
      if ("key" in event ? event.key === "Escape" : !isOwnSummary) menu.current?.removeAttribute("open");
    }
    const listening = new AbortController();
    for (const type of ["click", "keydown"] as const) addEventListener(type, close, listening);
    return () => listening.abort();
  }, []);

  return (
    <details ref={menu} className="relative min-w-0">
      <summary
        aria-label={label}
        className="flex h-9 list-none items-center gap-2 rounded-lg px-2 font-medium hover:bg-subtle"
      >
        {summary}
      </summary>
      <div
        className={`panel absolute z-10 mt-1 max-h-[70dvh] w-60 overflow-y-auto p-1.5 shadow-lg ${align === "right" ? "right-0" : ""}`}
      >
        {children}
      </div>
    </details>
  );
}
